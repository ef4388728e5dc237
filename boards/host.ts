import type { Board } from "./board";

/** Its ports are whatever devices the configuration names. */
export const HOST: Board = {
  title: "This computer",
  platform: "host",
  uarts: [],
  i2c: [],
  queueBytes: 255,
  receiveLatencyUs: 16_000, // the usual latency timer of a USB serial cable
  timerLatenessUs: 0,
  fiveVoltTolerant: false,
  storageBytes: Infinity,
  pageBytes: 1,
};
