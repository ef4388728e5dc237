/** The second result of `node.bootreason`. */
export const enum Reset {
  PowerOn = 0,
  Watchdog = 3,
  Software = 4,
  Pin = 6,
}
