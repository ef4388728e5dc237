// The link between host and adapter, both ways. A frame is a version, a sequence number, a request
// or a status, a payload and a CRC-16. It travels as `@`, two hexadecimal digits a byte, and LF.
import { exclusiveOr, shiftRight } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { byteAt, put1, put2, setByte, type Bytes } from "../../base/bytes/index";

export const LINK_VERSION = 1;
export const SEQUENCE_AT = 1;
/** In an answer, the status stands here. */
export const REQUEST_AT = 2;
export const HEADER_BYTES = 3;
export const NUMBER_BYTES = 4;
const CRC_BYTES = 2;
/** As text, the longest frame still fits one line of NodeMCU's console. */
export const FRAME_BYTES = 96;
export const MOST_PAYLOAD_BYTES = FRAME_BYTES - HEADER_BYTES - CRC_BYTES;
export const FRAME_TEXT_BYTES = 2 * FRAME_BYTES + 2;

/** Numbers are four bytes, the highest first. A display is one byte, counted from 0. */
/** A number has no sign, so this is added to an amount's value. */
export const AMOUNT_OFFSET = 1_000_000_000;

export const enum Request {
  /** Answers with numbers: uptime in seconds, displays, exceptions, three POS faults, four of the price checker. */
  Status,
  /** Display. Answers with numbers: health, busy, source, and five faults. */
  DisplayStatus,
  /** Display. Answers with columns and rows, a byte each, then the cells. */
  Screen,
  /** Display, the seconds to show it or 0, then its cells. */
  Text,
  /** Display. Ends its text. */
  Release,
  /** The seconds since midnight. */
  Clock,
  /** Display, of digits. Answers with a number: the screens whose amount was withheld. */
  Withheld,
  /** Answers with three numbers for each port: framing errors, parity errors and overruns. Not every board knows it. */
  PortFaults = 7,
  /** With a gap in milliseconds, starts the tap. With nothing, answers with what it has queued since. */
  Tap = 8,
  /** As `Text`, for a display of digits. Then its decimals and its label, a byte each, and a number: its value. */
  Amount = 9,
  /** Answers with numbers: the dialect plus 1, UTF-8, withholding, then rate, format and inversion in use and as measured. */
  Findings = 10,
  /** Answers with numbers: uptime in seconds, the cause of the last restart, and how many events were logged. */
  Log = 12,
  /** The number of an event, from 0. Answers with its record, or with nothing if the log no longer has it. */
  LogEvent = 13,
  /** Display, of digits. Answers with the lamps that it was sent last, a byte each, and then its digits. */
  Digits = 14,
  /** For the trial. With nothing, starts timing a pin and answers with the time. With a count, answers with the times of the edges after so many. */
  Edges = 16,
}

export const enum Status {
  Done,
  Garbled,
  UnknownVersion,
  BadRequest,
}

/** CRC-16/CCITT-FALSE, a byte at a time. */
export function crc16(bytes: Bytes, length: number): number {
  let crc = 0xffff;
  for (let at = 0; at < length; at++) {
    let mixed = exclusiveOr(shiftRight(crc, 8), byteAt(bytes, at));
    mixed = exclusiveOr(mixed, shiftRight(mixed, 4));
    crc = exclusiveOr(exclusiveOr((crc % 256) * 256 + mixed, (mixed % 16) * 4096), mixed * 32);
  }
  return crc;
}

export function putNumber(out: Bytes, at: number, value: number): number {
  for (let shift = 24; shift >= 0; shift -= 8)
    at = put1(out, at, value > 0 ? shiftRight(value, shift) % 256 : 0);
  return at;
}

export function numberAt(bytes: Bytes, at: number): number {
  let value = byteAt(bytes, at) % 128;
  for (let i = 1; i < NUMBER_BYTES; i++) value = boundedProduct(value, 256) + byteAt(bytes, at + i);
  return value;
}

function hexDigit(value: number): number {
  return value < 10 ? Ascii.Zero + value : Ascii.A - 10 + value;
}

/** Adds the CRC to the frame's first `length` bytes, and writes it all as text. Returns the text's length. */
export function encodeFrame(frameText: Bytes, frame: Bytes, length: number): number {
  const crc = crc16(frame, length);
  const end = put2(frame, length, shiftRight(crc, 8), crc % 256);
  let at = put1(frameText, 0, Ascii.At);
  for (let i = 0; i < end; i++)
    at = put2(frameText, at, hexDigit(shiftRight(byteAt(frame, i), 4)), hexDigit(byteAt(frame, i) % 16));
  return put1(frameText, at, Ascii.LF);
}

export interface FrameReader {
  readonly frame: Bytes;
  /** How many have been read. `FRAME_TEXT_BYTES` marks a frame that is garbled. */
  digits: number;
}

export const enum FrameReading {
  Unfinished = 0,
  Garbled = -1,
}

/** Takes one character. Returns a `FrameReading`, or the length of an intact frame without its CRC. */
export function readFrame(reader: FrameReader, character: number): number {
  const length = shiftRight(reader.digits, 1);
  if (character === Ascii.LF) {
    const isWhole = reader.digits % 2 === 0 && length >= HEADER_BYTES + CRC_BYTES && length <= FRAME_BYTES;
    reader.digits = 0;
    return isWhole && crc16(reader.frame, length) === 0 ? length - CRC_BYTES : FrameReading.Garbled;
  }
  const value = character < Ascii.A ? character - Ascii.Zero : character - Ascii.A + 10;
  if (character === Ascii.At) reader.digits = 0;
  else if (length >= FRAME_BYTES || value < 0 || value > 15 || hexDigit(value) !== character)
    reader.digits = FRAME_TEXT_BYTES;
  else {
    setByte(
      reader.frame,
      length,
      reader.digits % 2 === 0 ? value : byteAt(reader.frame, length) * 16 + value,
    );
    reader.digits++;
  }
  return FrameReading.Unfinished;
}
