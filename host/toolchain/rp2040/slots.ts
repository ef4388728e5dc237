// How the host divides the flash that the link may write, and how it lists images for a directory.
import { ImageField, IMAGE_KINDS } from "../../../firmware/rp2040/resident/directory-format";
import { Flash, Ram, SECTOR_BYTES } from "../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../firmware/slots";
import { crc32 } from "../../support/crc32";
import { PolebridgeError } from "../../support/errors";
import { wordBytes } from "./frames";

const SETTINGS_BYTES = 28 * 1024;
const FIRMWARE_BYTES = Ram.AdapterEnd - Ram.Adapter;
const FIRMWARE_AT = Flash.Slots + 2 * SETTINGS_BYTES;
const CATALOG_AT = FIRMWARE_AT + 2 * FIRMWARE_BYTES;
const CATALOG_BYTES = Flash.End - CATALOG_AT;

/** The largest catalogue image that the board holds twice, and once. */
export const RP2040_CATALOG_ROOM = { withUpdate: CATALOG_BYTES / 2, atAll: CATALOG_BYTES };

/** Each kind has an area, and an image lies at one of its two ends. So the old and the new may differ in size. */
const AREAS: Record<Kind, { start: number; end: number; mostBytes: number; name: string; remedy: string }> = {
  [Kind.Settings]: {
    start: Flash.Slots,
    end: FIRMWARE_AT,
    mostBytes: SETTINGS_BYTES,
    name: "settings",
    remedy: "Use fewer idle pages.",
  },
  [Kind.Firmware]: {
    start: FIRMWARE_AT,
    end: CATALOG_AT,
    mostBytes: FIRMWARE_BYTES,
    name: "firmware",
    remedy: "Use fewer displays.",
  },
  [Kind.Catalog]: {
    start: CATALOG_AT,
    end: Flash.End,
    mostBytes: CATALOG_BYTES,
    name: "price list",
    remedy: "Use fewer products, or let a computer hold the list with `board: host`.",
  },
};

export const KINDS = [Kind.Firmware, Kind.Settings, Kind.Catalog];

/** A directory's entry for an image. */
export interface StoredImage {
  offset: number;
  length: number;
  crc: number;
}

export const NO_IMAGE: StoredImage = { offset: 0, length: 0, crc: 0 };

export function requireRoom(kind: Kind, image: Uint8Array): void {
  const { mostBytes, name, remedy } = AREAS[kind];
  if (image.length <= mostBytes) return;
  throw new PolebridgeError(
    "NO_ROOM",
    `The board has room for ${mostBytes} bytes of ${name}, and this needs ${image.length}. ${remedy}`,
  );
}

/** A place that shares no sector with the image in use, if there is one. */
export function placeImage(kind: Kind, image: Uint8Array, inUse = NO_IMAGE): StoredImage | undefined {
  requireRoom(kind, image);
  if (image.length === 0) return NO_IMAGE;
  const { start, end } = AREAS[kind];
  const bytes = Math.ceil(image.length / SECTOR_BYTES) * SECTOR_BYTES;
  const offset = [start, end - bytes].find(
    (at) => inUse.length === 0 || at + bytes <= inUse.offset || at >= inUse.offset + inUse.length,
  );
  return offset === undefined ? undefined : { offset, length: image.length, crc: crc32(image) };
}

/** `images` are by `Kind`. */
export function encodeImageList(images: readonly StoredImage[]): Uint8Array {
  return wordBytes(...images.flatMap(({ offset, length, crc }) => [offset, length, crc]));
}

export function decodeImageList(bytes: Uint8Array): StoredImage[] {
  const word = (kind: number, field: ImageField): number =>
    Buffer.from(bytes).readUInt32LE(kind * ImageField.End + field);
  return Array.from({ length: IMAGE_KINDS }, (_, kind) => ({
    offset: word(kind, ImageField.Offset),
    length: word(kind, ImageField.Length),
    crc: word(kind, ImageField.Crc),
  }));
}
