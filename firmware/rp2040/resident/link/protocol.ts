// The link between the host and the resident part, on the last USB port. A frame is a header of four bytes, a
// payload and a CRC-32, between two `End` bytes as in SLIP (RFC 1055). Words have their lowest byte first.
import { SECTOR_BYTES } from "../memory-map";

export const enum Slip {
  End = 0xc0,
  Escape = 0xdb,
  EscapedEnd = 0xdc,
  EscapedEscape = 0xdd,
}

/** Where each part of a frame starts. */
export const enum FrameField {
  /** A `Command`, or in an answer a `Result`. */
  Code = 0,
  /** An answer repeats its request's. */
  Sequence = 1,
  Direction = 2,
  Version = 3,
  Payload = 4,
}

/** A terminal may echo the board's answers, and those must not be taken for requests. */
export const enum Direction {
  Request = 0x71, // q
  Answer = 0x61, // a
}

export const FRAME_VERSION = 0x31; // 1
export const CRC_BYTES = 4;
export const LONGEST_FRAME_BYTES = FrameField.Payload + 4 + SECTOR_BYTES + CRC_BYTES;

/** Each can be repeated without harm, so the host simply asks again when an answer is lost. */
export const enum Command {
  /** Answers as `IdentityField` says. Its payload is ignored. */
  Identify = 0x49, // I
  /** An offset and a sector's bytes. The sector must lie in the slots, and outside the images in use. */
  Write = 0x57, // W
  /** An offset and a count, which is a sector's at most. Answers with those bytes of the slots. */
  Read = 0x52, // R
  /** A directory's list of images. If they are intact, they take the place of those in use. */
  Commit = 0x43, // C
  /** A frame of the adapter's own link, as text. Answers with the adapter's answer, or with nothing if none runs. */
  Adapter = 0x41, // A
  /** Restarts the board into the boot ROM's drive, once it has answered. */
  Bootsel = 0x42, // B
}

export const enum Result {
  Done,
  UnknownCommand,
  WrongLength,
  OutsideSlots,
  InUse,
  /** Flash does not hold what was written, or what the list of images says. */
  Damaged,
  /** The firmware is too large, or is for another version of the resident part. */
  WrongFirmware,
  /** The greeting has arrived on the till's port. */
  TillPort,
}

export const enum AdapterState {
  Absent,
  Running,
  /** Its firmware or its settings fail their CRC. */
  Damaged,
  /** It faulted or hung soon after each of its last starts. */
  Failed,
}

/** The words of the answer to `Identify`. Every version of the resident part starts with the same first one. */
export const enum IdentityField {
  ResidentVersion = 0,
  AdapterState = 4,
  RestartCause = 8,
  IsCatalogDamaged = 12,
  /** The directory's list of images, which ends the answer. */
  Images = 16,
}
