// The adapter's end of the link. It only ever answers requests.
import { byteAt, copyBytes, createBytes, put2, put3, type Bytes } from "../../base/bytes/index";
import type { Bridge } from "../bridge";
import { setClocks } from "../clocks";
import type { Outbox } from "../../till/decoder-state";
import { demandAnswer, isBusy, type DisplayOutput } from "../../output/display-output";
import { setAmount } from "../../screen/known-amount";
import { Label } from "../../screen/lamps";
import { SECONDS_A_DAY } from "../../screen/time";
import { releaseText, showText } from "../../selector/selector";
import {
  AMOUNT_OFFSET,
  encodeFrame,
  FRAME_BYTES,
  HEADER_BYTES,
  FRAME_TEXT_BYTES,
  LINK_VERSION,
  NUMBER_BYTES,
  numberAt,
  REQUEST_AT,
  SEQUENCE_AT,
  putNumber,
  readFrame,
  FrameReading,
  Request,
  Status,
  type FrameReader,
} from "./codec";
import type { Responders } from "./responder";

const DISPLAY_AT = HEADER_BYTES;
const SECONDS_AT = DISPLAY_AT + 1;
const CELLS_AT = SECONDS_AT + NUMBER_BYTES;
/** From the end of the cells. */
const enum AmountAt {
  Decimals,
  Label,
  Value,
}

export interface LinkServer {
  readonly reader: FrameReader;
  readonly reply: Outbox;
  /** The sequence number and CRC of the last request, which a retry repeats. */
  lastRequest: number;
  responders: Responders | undefined;
}

export function createLinkServer(): LinkServer {
  return {
    reader: { frame: createBytes(FRAME_BYTES), digits: 0 },
    reply: { length: 0, bytes: createBytes(FRAME_TEXT_BYTES) },
    lastRequest: -1,
    responders: undefined,
  };
}

function putNumbers(out: Bytes, at: number, a: number, b: number, c: number): number {
  return putNumber(out, putNumber(out, putNumber(out, at, a), b), c);
}

function describeAdapter(bridge: Bridge, out: Bytes): number {
  const faults = bridge.pos === undefined ? undefined : bridge.pos.decoder.faults;
  const prices = bridge.selector.prices;
  let at = putNumbers(
    out,
    HEADER_BYTES,
    bridge.selector.uptimeSeconds,
    bridge.outputs.length,
    bridge.exceptions,
  );
  at =
    faults === undefined
      ? putNumbers(out, at, 0, 0, 0)
      : putNumbers(out, at, faults.unknownBytes, faults.timeouts, faults.overflows);
  return prices === undefined
    ? at
    : putNumber(
        out,
        putNumbers(out, at, prices.scans, prices.badScans, prices.unknownScans),
        prices.products,
      );
}

function describeDisplay(bridge: Bridge, output: DisplayOutput, out: Bytes): number {
  const faults = output.pacer.faults;
  let at = putNumbers(
    out,
    HEADER_BYTES,
    output.pacer.health,
    isBusy(output) ? 1 : 0,
    bridge.selector.contents[output.index].source,
  );
  at = putNumbers(out, at, faults.naks, faults.silences, faults.strayReplies);
  return putNumber(out, putNumber(out, at, faults.busErrors), faults.stalls);
}

function describeScreen(output: DisplayOutput, out: Bytes): number {
  const screen = output.screen;
  const at = put2(out, HEADER_BYTES, screen.columns, screen.rows);
  copyBytes(out, at, screen.cells, 0, screen.columns * screen.rows);
  return at + screen.columns * screen.rows;
}

/** Writes the answer's payload over the request's. Returns the answer's length, or 0 for a bad request. */
function perform(bridge: Bridge, frame: Bytes, length: number, isNew: boolean, nowUs: number): number {
  const request = byteAt(frame, REQUEST_AT);
  if (request === Request.Status) return describeAdapter(bridge, frame);
  if (request === Request.Clock && length === HEADER_BYTES + NUMBER_BYTES) {
    if (isNew) setClocks(bridge, numberAt(frame, HEADER_BYTES) % SECONDS_A_DAY);
    return HEADER_BYTES;
  }
  if (request === Request.Tap && bridge.tap !== undefined)
    return bridge.plan.tap!.driver.answer(bridge.tap, frame, length, isNew);
  if (length <= DISPLAY_AT || byteAt(frame, DISPLAY_AT) >= bridge.outputs.length) return 0;
  const output = bridge.outputs[byteAt(frame, DISPLAY_AT)];
  const content = bridge.selector.contents[output.index];
  if (request === Request.DisplayStatus) return describeDisplay(bridge, output, frame);
  if (request === Request.Withheld && output.painter.inference !== undefined)
    return putNumber(frame, HEADER_BYTES, output.painter.inference.withheld);
  if (request === Request.Screen) return describeScreen(output, frame);
  const amount = request === Request.Amount ? content.screen.amount : undefined;
  const end = CELLS_AT + content.plan.columns * content.plan.rows;
  const isText =
    amount === undefined
      ? request === Request.Text && length === end
      : length === end + AmountAt.Value + NUMBER_BYTES;
  if (!isText && request !== Request.Release) return 0;
  if (amount !== undefined && byteAt(frame, end + AmountAt.Label) > Label.Change) return 0;
  if (isNew && isText) {
    showText(content, frame, CELLS_AT, numberAt(frame, SECONDS_AT));
    if (amount !== undefined)
      setAmount(
        amount,
        numberAt(frame, end + AmountAt.Value) - AMOUNT_OFFSET,
        byteAt(frame, end + AmountAt.Decimals),
        byteAt(frame, end + AmountAt.Label),
      );
    demandAnswer(output, nowUs);
  } else if (isNew) releaseText(bridge.selector, content);
  return HEADER_BYTES;
}

function answer(server: LinkServer, bridge: Bridge, length: number, nowUs: number): void {
  const frame = server.reader.frame;
  let status =
    length === FrameReading.Garbled
      ? Status.Garbled
      : byteAt(frame, 0) === LINK_VERSION
        ? Status.Done
        : Status.UnknownVersion;
  let end = 0;
  if (status === Status.Done) {
    const request =
      (byteAt(frame, SEQUENCE_AT) * 256 + byteAt(frame, length)) * 256 + byteAt(frame, length + 1);
    const responders = server.responders;
    if (responders !== undefined) end = responders.askEach(responders, frame, length);
    if (end === 0) end = perform(bridge, frame, length, request !== server.lastRequest, nowUs);
    server.lastRequest = request;
    if (end === 0) status = Status.BadRequest;
  }
  put3(frame, 0, LINK_VERSION, byteAt(frame, SEQUENCE_AT), status);
  server.reply.length = encodeFrame(server.reply.bytes, frame, end === 0 ? HEADER_BYTES : end);
}

export function receiveFromHost(
  server: LinkServer,
  bridge: Bridge,
  bytes: Bytes,
  count: number,
  nowUs: number,
): void {
  for (let i = 0; i < count; i++) {
    const length = readFrame(server.reader, byteAt(bytes, i));
    if (length !== FrameReading.Unfinished) answer(server, bridge, length, nowUs);
  }
}
