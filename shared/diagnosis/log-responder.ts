// The link's answers about the log, and about what a display of digits shows.
import { byteAt, type Bytes } from "../base/bytes/index";
import { HEADER_BYTES, NUMBER_BYTES, numberAt, putNumber, Request, REQUEST_AT } from "../bridge/link/codec";
import type { Responder } from "../bridge/link/responder";
import type { Diagnosis } from "./diagnosis";
import { putDigits } from "./digits-watch";
import { putEvent } from "./event-log";

export interface LogResponder extends Responder {
  readonly diagnosis: Diagnosis;
}

function describeLog(diagnosis: Diagnosis, frame: Bytes): number {
  const at = putNumber(frame, HEADER_BYTES, diagnosis.bridge.selector.uptimeSeconds);
  return putNumber(frame, putNumber(frame, at, diagnosis.restartCause), diagnosis.log.count);
}

function describeDigits(diagnosis: Diagnosis, frame: Bytes): number {
  for (let i = 0; i < diagnosis.digits.length; i++)
    if (diagnosis.digits[i].output.index === byteAt(frame, HEADER_BYTES))
      return putDigits(diagnosis.digits[i], frame, HEADER_BYTES);
  return 0;
}

function answerAboutLog(responder: LogResponder, frame: Bytes, length: number): number {
  const diagnosis = responder.diagnosis;
  const request = byteAt(frame, REQUEST_AT);
  if (request === Request.Log) return describeLog(diagnosis, frame);
  if (request === Request.LogEvent && length === HEADER_BYTES + NUMBER_BYTES)
    return putEvent(diagnosis.log, numberAt(frame, HEADER_BYTES), frame, HEADER_BYTES);
  return request === Request.Digits && length === HEADER_BYTES + 1 ? describeDigits(diagnosis, frame) : 0;
}

export function createLogResponder(diagnosis: Diagnosis): LogResponder {
  return { respond: answerAboutLog, diagnosis };
}
