/** What a byte from a display says of the frame that it was sent. */
export const enum Reply {
  None,
  Ack,
  Nak,
}
