// The link's answer to `Request.PortFaults`, on a board whose UARTs report their errors.
import type { Bytes } from "../../base/bytes/index";
import { HEADER_BYTES, putNumber } from "./codec";

export interface PortFaults {
  framingErrors: number;
  parityErrors: number;
  overruns: number;
}

/**
 * It brings its own function, so that other boards do not carry that.
 * @noSelf
 */
export interface PortReport {
  /** By port. */
  readonly portFaults: readonly PortFaults[];
  describePorts(report: PortReport, out: Bytes): number;
}

function describePorts(report: PortReport, out: Bytes): number {
  let at = HEADER_BYTES;
  for (let port = 0; port < report.portFaults.length; port++) {
    const faults = report.portFaults[port];
    at = putNumber(out, putNumber(out, at, faults.framingErrors), faults.parityErrors);
    at = putNumber(out, at, faults.overruns);
  }
  return at;
}

export function createPortReport(portFaults: readonly PortFaults[]): PortReport {
  return { portFaults, describePorts };
}
