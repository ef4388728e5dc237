// What the adapter has found out about its till. `status`, the log and the messages on the display read it.
import { createLineSetting, type LineSetting } from "./line-setting";

export const NO_DIALECT = -1;

export interface Findings {
  /** With `dialect: auto`: the dialect's place in the host's list, or `NO_DIALECT` until one is found. */
  dialect: number;
  isUtf8: boolean;
  /** The till's last screen is not shown, because no dialect reads it or because those that do disagree. */
  isWithholding: boolean;
  /** The setting with which the till is read. With `baud: auto` its rate is 0 until one is found. */
  readonly line: LineSetting;
  /** What the last measurement of the line gave. It differs from `line` only where that is fixed, and wrong. */
  readonly measured: LineSetting;
  measurements: number;
  /** Counts the edges on the line, but only while it is being measured. */
  edges: number;
}

export function createFindings(): Findings {
  return {
    dialect: NO_DIALECT,
    isUtf8: false,
    isWithholding: false,
    line: createLineSetting(),
    measured: createLineSetting(),
    measurements: 0,
    edges: 0,
  };
}
