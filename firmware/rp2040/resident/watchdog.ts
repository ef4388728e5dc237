// The watchdog, and what is remembered in its registers through a restart.
import { readRegister, writeRegister } from "../../thumb/registers";
import { Alias, Base } from "../registers";
import { RestartCause } from "./adapter-interface";
import { Psm, Watchdog } from "./registers";

/** The adapter's slowest handler comes round every 500 ms, and an erase can add 400 ms. */
const TIMEOUT_US = 2_000_000;
/** The counter takes two steps for each tick (erratum RP2040-E1). */
const STEPS_A_TICK = 2;
const ALL_BUT_OSCILLATORS = ((2 << Psm.WDSEL_PROC1_LSB) - 1) & ~(Psm.WDSEL_ROSC | Psm.WDSEL_XOSC);
const TRIGGERED = Watchdog.CTRL_TRIGGER | Watchdog.CTRL_ENABLE;

const CAUSE_NOTE = Base.WATCHDOG + Watchdog.SCRATCH0;
const SHORT_RUNS_NOTE = Base.WATCHDOG + Watchdog.SCRATCH1;
/** Added to a cause, so that nothing which other firmware has left there is taken for one. */
const CAUSE_MARK = 0x7062_0000;

export function feedWatchdog(): void {
  writeRegister(Base.WATCHDOG + Watchdog.LOAD, TIMEOUT_US * STEPS_A_TICK);
}

export function startWatchdog(): void {
  writeRegister(Base.WATCHDOG + Alias.CLR + Watchdog.CTRL, Watchdog.CTRL_ENABLE);
  // A certain value here would make the boot ROM jump to another address than the boot stage's.
  writeRegister(Base.WATCHDOG + Watchdog.SCRATCH4, 0);
  writeRegister(Base.PSM + Alias.SET + Psm.WDSEL, ALL_BUT_OSCILLATORS);
  feedWatchdog();
  writeRegister(Base.WATCHDOG + Alias.SET + Watchdog.CTRL, Watchdog.CTRL_ENABLE);
}

export function restartChip(): void {
  writeRegister(Base.WATCHDOG + Alias.SET + Watchdog.CTRL, TRIGGERED);
  for (;;);
}

/** Says what the next restart will have been caused by, unless the power fails first. */
export function noteRestartCause(cause: RestartCause): void {
  writeRegister(CAUSE_NOTE, CAUSE_MARK + cause);
}

export function lastRestartCause(): RestartCause {
  const note = readRegister(CAUSE_NOTE);
  if (note === CAUSE_MARK + RestartCause.Hang) return RestartCause.Hang;
  return note === CAUSE_MARK + RestartCause.Fault ? RestartCause.Fault : RestartCause.PowerOn;
}

/** How often in a row the adapter has been started, and has not run for long. */
export function shortRuns(): number {
  return readRegister(SHORT_RUNS_NOTE);
}

export function noteShortRuns(count: number): void {
  writeRegister(SHORT_RUNS_NOTE, count);
}
