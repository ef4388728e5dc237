// A directory names the images that are in use. There are two, in a sector each, and the intact one with the
// higher sequence number counts. So writing the other one makes a whole update take effect at once.

/** "PBD1", the lowest byte first. The digit is the format's version. */
export const DIRECTORY_MARK = 0x3144_4250;

/** Where each word of an image's entry starts. A length of 0 means that there is no such image. */
export const enum ImageField {
  Offset = 0,
  Length = 4,
  Crc = 8,
  End = 12,
}

/** One entry for each `Kind` of ../../slots.ts, in its order. */
export const IMAGE_KINDS = 3;
export const IMAGE_LIST_BYTES = IMAGE_KINDS * ImageField.End;

/** Where each part of a directory starts. */
export const enum DirectoryField {
  Mark = 0,
  Sequence = 4,
  /** What the adapter has asked to have kept, such as the till's settings. */
  KeptNumber = 8,
  Images = 12,
  /** Of all that comes before it. */
  Crc = 48,
  End = 52,
}
