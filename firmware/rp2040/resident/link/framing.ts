// Gathers a request from bytes, and gives its answer out as bytes. One buffer holds both in turn: it is the USB
// interrupt's while bytes move, and thread mode's in between.
import { byteAt, createBytes, setByte, sizeOf, type Bytes } from "../../../../shared/base/bytes/index";
import { CRC_BYTES, FrameField, LONGEST_FRAME_BYTES, Slip } from "./protocol";

export const NO_BYTE = -1;

export const enum LinkState {
  Receiving,
  /** Thread mode has the frame. */
  Answering,
  Sending,
}

export interface Link {
  state: LinkState;
  readonly frame: Bytes;
  length: number;
  /** The next byte to send. -1 stands for the `End` before the frame, and `length` for the one after it. */
  next: number;
  /** The last byte was an `Escape`. */
  isEscaped: boolean;
}

export function createLink(): Link {
  // One word more than any request, so that a longer one is cut and fails its CRC.
  const frame = createBytes(LONGEST_FRAME_BYTES + 4);
  return { state: LinkState.Receiving, frame, length: 0, next: 0, isEscaped: false };
}

export function awaitRequest(link: Link): void {
  link.length = 0;
  link.isEscaped = false;
  link.state = LinkState.Receiving;
}

export function receiveByte(link: Link, byte: number): void {
  if (byte === Slip.Escape) link.isEscaped = true;
  else if (byte !== Slip.End) {
    if (link.isEscaped) byte = byte === Slip.EscapedEnd ? Slip.End : Slip.Escape;
    link.isEscaped = false;
    if (link.length < sizeOf(link.frame)) {
      setByte(link.frame, link.length, byte);
      link.length++;
    }
  } else if (link.length >= FrameField.Payload + CRC_BYTES) link.state = LinkState.Answering;
  else awaitRequest(link);
}

/** Sends the frame's first `length` bytes. */
export function beginAnswer(link: Link, length: number): void {
  link.length = length;
  link.next = -1;
  link.isEscaped = false;
  link.state = LinkState.Sending;
}

/** Gives `NO_BYTE` while there is nothing to send. */
export function nextByteToSend(link: Link): number {
  if (link.state !== LinkState.Sending) return NO_BYTE;
  const at = link.next;
  if (at === link.length) {
    awaitRequest(link);
    return Slip.End;
  }
  let byte = at < 0 ? Slip.End : byteAt(link.frame, at);
  if (at >= 0 && (byte === Slip.End || byte === Slip.Escape)) {
    link.isEscaped = !link.isEscaped;
    if (link.isEscaped) return Slip.Escape;
    byte = byte === Slip.End ? Slip.EscapedEnd : Slip.EscapedEscape;
  }
  link.next++;
  return byte;
}
