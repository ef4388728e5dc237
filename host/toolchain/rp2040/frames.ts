// The frames of the resident part's link, as firmware/rp2040/resident/link/protocol.ts describes them.
import {
  Command,
  CRC_BYTES,
  Direction,
  FRAME_VERSION,
  FrameField,
  Result,
  Slip,
} from "../../../firmware/rp2040/resident/link/protocol";
import { crc32 } from "../../support/crc32";

export interface LinkFrame {
  /** A `Command`, or in an answer a `Result`. */
  code: number;
  sequence: number;
  direction: Direction;
  payload: Uint8Array;
}

const ESCAPED: Record<number, number | undefined> = {
  [Slip.End]: Slip.EscapedEnd,
  [Slip.Escape]: Slip.EscapedEscape,
};

export function wordBytes(...words: number[]): Buffer {
  const bytes = Buffer.alloc(4 * words.length);
  words.forEach((word, index) => bytes.writeInt32LE(word | 0, 4 * index));
  return bytes;
}

export function encodeLinkFrame({ code, sequence, direction, payload }: LinkFrame): Uint8Array {
  const contents = Buffer.concat([Uint8Array.of(code, sequence, direction, FRAME_VERSION), payload]);
  const bytes = [...contents, ...wordBytes(crc32(contents))];
  const escaped = bytes.flatMap((byte) => (ESCAPED[byte] ? [Slip.Escape, ESCAPED[byte]] : [byte]));
  return Uint8Array.from([Slip.End, ...escaped, Slip.End]);
}

/** Takes the bytes between two `End`s. Gives nothing unless they are an intact frame. */
export function decodeLinkFrame(escaped: Uint8Array): LinkFrame | undefined {
  const unescape = (byte: number, at: number): number =>
    escaped[at - 1] !== Slip.Escape ? byte : byte === Slip.EscapedEnd ? Slip.End : Slip.Escape;
  const bytes = Buffer.from(Array.from(escaped, unescape).filter((_, at) => escaped[at] !== Slip.Escape));
  const end = bytes.length - CRC_BYTES;
  if (end < FrameField.Payload || crc32(bytes.subarray(0, end)) !== bytes.readUInt32LE(end)) return undefined;
  return {
    code: bytes[FrameField.Code],
    sequence: bytes[FrameField.Sequence],
    direction: bytes[FrameField.Direction],
    payload: bytes.subarray(FrameField.Payload, end),
  };
}

export const GREETING_SEQUENCE = 0x30;

/**
 * The host's first request, to a port on which it does not yet know the firmware. None of its bytes is a control
 * character, so the consoles of Espruino and NodeMCU take it for a line that is being typed, and drop it.
 */
export const GREETING = encodeLinkFrame({
  code: Command.Identify,
  sequence: GREETING_SEQUENCE,
  direction: Direction.Request,
  payload: Buffer.from("polebridge"),
});

export const TILL_PORT_ANSWER = encodeLinkFrame({
  code: Result.TillPort,
  sequence: GREETING_SEQUENCE,
  direction: Direction.Answer,
  payload: new Uint8Array(),
});
