// The adapter's end of the link. It speaks only when spoken to.
import { byteAt, copyBytes, createBytes, put2, put3, type Bytes } from "../bytes/index";
import type { Bridge } from "../bridge";
import { setClocks } from "../clocks";
import type { Outbox } from "../dialects/decoder";
import { demandAnswer, isBusy, type Channel } from "../output/channel";
import { SECONDS_A_DAY } from "../screen/time";
import { releaseText, showText } from "../stage/stage";
import {
  encodeFrame,
  FRAME_BYTES,
  HEADER_BYTES,
  LINE_BYTES,
  LINK_VERSION,
  numberAt,
  putNumber,
  readFrame,
  Reading,
  Request,
  Status,
  type FrameReader,
} from "./codec";

const DISPLAY_AT = HEADER_BYTES;
const CELLS_AT = DISPLAY_AT + 5;

export interface LinkServer {
  readonly reader: FrameReader;
  readonly reply: Outbox;
  /** The sequence number and CRC of the last request, which a retry repeats. */
  lastRequest: number;
}

export function createLinkServer(): LinkServer {
  return {
    reader: { frame: createBytes(FRAME_BYTES), digits: 0 },
    reply: { length: 0, bytes: createBytes(LINE_BYTES) },
    lastRequest: -1,
  };
}

function putNumbers(out: Bytes, at: number, a: number, b: number, c: number): number {
  return putNumber(out, putNumber(out, putNumber(out, at, a), b), c);
}

function describeAdapter(bridge: Bridge, out: Bytes): number {
  const faults = bridge.pos === undefined ? undefined : bridge.pos.decoder.faults;
  const prices = bridge.stage.prices;
  let at = putNumbers(
    out,
    HEADER_BYTES,
    bridge.stage.uptimeSeconds,
    bridge.channels.length,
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

function describeDisplay(bridge: Bridge, channel: Channel, out: Bytes): number {
  const faults = channel.pacer.faults;
  let at = putNumbers(
    out,
    HEADER_BYTES,
    channel.pacer.health,
    isBusy(channel) ? 1 : 0,
    bridge.stage.views[channel.index].source,
  );
  at = putNumbers(out, at, faults.naks, faults.silences, faults.strayReplies);
  return putNumber(out, putNumber(out, at, faults.busErrors), faults.stalls);
}

function describeScreen(channel: Channel, out: Bytes): number {
  const screen = channel.screen;
  const at = put2(out, HEADER_BYTES, screen.columns, screen.rows);
  copyBytes(out, at, screen.cells, 0, screen.columns * screen.rows);
  return at + screen.columns * screen.rows;
}

/** Writes the answer's payload over the request's. Returns the answer's length, or 0 for a bad request. */
function perform(bridge: Bridge, frame: Bytes, length: number, isNew: boolean, nowUs: number): number {
  const request = byteAt(frame, 2);
  if (request === Request.Status) return describeAdapter(bridge, frame);
  if (request === Request.Clock && length === HEADER_BYTES + 4) {
    if (isNew) setClocks(bridge, numberAt(frame, HEADER_BYTES) % SECONDS_A_DAY);
    return HEADER_BYTES;
  }
  if (length <= DISPLAY_AT || byteAt(frame, DISPLAY_AT) >= bridge.channels.length) return 0;
  const channel = bridge.channels[byteAt(frame, DISPLAY_AT)];
  const view = bridge.stage.views[channel.index];
  if (request === Request.DisplayStatus) return describeDisplay(bridge, channel, frame);
  if (request === Request.Screen) return describeScreen(channel, frame);
  const isText = request === Request.Text && length === CELLS_AT + view.plan.columns * view.plan.rows;
  if (!isText && request !== Request.Release) return 0;
  if (isNew && isText) {
    showText(view, frame, CELLS_AT, numberAt(frame, DISPLAY_AT + 1));
    demandAnswer(channel, nowUs);
  } else if (isNew) releaseText(bridge.stage, view);
  return HEADER_BYTES;
}

function answer(server: LinkServer, bridge: Bridge, length: number, nowUs: number): void {
  const frame = server.reader.frame;
  let status =
    length === Reading.Garbled
      ? Status.Garbled
      : byteAt(frame, 0) === LINK_VERSION
        ? Status.Done
        : Status.UnknownVersion;
  let end = 0;
  if (status === Status.Done) {
    const request = (byteAt(frame, 1) * 256 + byteAt(frame, length)) * 256 + byteAt(frame, length + 1);
    end = perform(bridge, frame, length, request !== server.lastRequest, nowUs);
    server.lastRequest = request;
    if (end === 0) status = Status.BadRequest;
  }
  put3(frame, 0, LINK_VERSION, byteAt(frame, 1), status);
  server.reply.length = encodeFrame(server.reply.bytes, frame, end === 0 ? HEADER_BYTES : end);
}

export function hearHost(
  server: LinkServer,
  bridge: Bridge,
  bytes: Bytes,
  count: number,
  nowUs: number,
): void {
  for (let i = 0; i < count; i++) {
    const length = readFrame(server.reader, byteAt(bytes, i));
    if (length !== Reading.Unfinished) answer(server, bridge, length, nowUs);
  }
}
