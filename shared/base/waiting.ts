/** The main loop never sleeps longer, so that it feeds the watchdog. */
export const LONGEST_WAIT_US = 500_000;
