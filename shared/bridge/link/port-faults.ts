// The link's answer to `Request.PortFaults`, on a board whose UARTs report their errors.
import { byteAt, type Bytes } from "../../base/bytes/index";
import { HEADER_BYTES, putNumber, Request, REQUEST_AT } from "./codec";
import type { Responder } from "./responder";

export interface PortFaults {
  framingErrors: number;
  parityErrors: number;
  overruns: number;
}

export interface PortReport extends Responder {
  /** By port. */
  readonly portFaults: readonly PortFaults[];
}

function describePorts(report: PortReport, frame: Bytes): number {
  if (byteAt(frame, REQUEST_AT) !== Request.PortFaults) return 0;
  let at = HEADER_BYTES;
  for (let port = 0; port < report.portFaults.length; port++) {
    const faults = report.portFaults[port];
    at = putNumber(frame, putNumber(frame, at, faults.framingErrors), faults.parityErrors);
    at = putNumber(frame, at, faults.overruns);
  }
  return at;
}

export function createPortReport(portFaults: readonly PortFaults[]): PortReport {
  return { respond: describePorts, portFaults };
}
