import { Ascii } from "../base/ascii";

/** What a byte from a display says of the frame that it was sent. */
export const enum Reply {
  None,
  Ack,
  Nak,
}

/** What a byte from the display means. */
export function parseReply(byte: number): Reply {
  return byte === Ascii.ACK ? Reply.Ack : byte === Ascii.NAK ? Reply.Nak : Reply.None;
}
