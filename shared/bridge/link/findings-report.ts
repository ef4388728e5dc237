// The link's answer to `Request.Findings`, where the adapter measures the till's line or finds its dialect.
import { byteAt, type Bytes } from "../../base/bytes/index";
import type { Findings } from "../../detect/findings";
import type { LineSetting } from "../../detect/line-setting";
import { HEADER_BYTES, putNumber, Request, REQUEST_AT } from "./codec";
import type { Responder } from "./responder";

export interface FindingsReport extends Responder {
  readonly findings: Findings;
}

function putFlag(frame: Bytes, at: number, flag: boolean): number {
  return putNumber(frame, at, flag ? 1 : 0);
}

function putLine(frame: Bytes, at: number, line: LineSetting): number {
  return putFlag(frame, putNumber(frame, putNumber(frame, at, line.baud), line.format), line.isInverted);
}

function describeFindings(report: FindingsReport, frame: Bytes): number {
  if (byteAt(frame, REQUEST_AT) !== Request.Findings) return 0;
  const findings = report.findings;
  let at = putNumber(frame, HEADER_BYTES, findings.dialect + 1);
  at = putFlag(frame, putFlag(frame, at, findings.isUtf8), findings.isWithholding);
  return putLine(frame, putLine(frame, at, findings.line), findings.measured);
}

export function createFindingsReport(findings: Findings): FindingsReport {
  return { respond: describeFindings, findings };
}
