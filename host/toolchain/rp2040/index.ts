// Builds the one file that makes a Raspberry Pi Pico an adapter, whatever it held before.
import { Base } from "../../../firmware/rp2040/registers";
import { DIRECTORY_MARK } from "../../../firmware/rp2040/resident/directory-format";
import { Flash, SECTOR_BYTES } from "../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import { crc32 } from "../../support/crc32";
import type { Warn } from "../../support/errors";
import { manifestOf, writeSettingsSlot } from "../images/manifest";
import { ERASED, pagesOf, writeUf2 } from "../images/uf2";
import { buildAdapter } from "./adapter";
import { wordBytes } from "./frames";
import { buildResident } from "./resident";
import { encodeImageList, KINDS, placeImage, requireRoom, RP2040_CATALOG_ROOM } from "./slots";

export { buildAdapter };

const FIRST_SEQUENCE = 1;
const NO_KEPT_NUMBER = 0;

export const ONE_COPY_WARNING =
  "The price list is so large that the board has no room for a second copy. If power fails while a new list is sent, the board has no prices until the list is sent again.";

/** `images` are by `Kind`: firmware, the settings with their manifest, and a catalogue, which may be empty. */
export async function uf2OfImages(images: readonly Uint8Array[]): Promise<Buffer> {
  const placed = KINDS.map((kind) => placeImage(kind, images[kind])!);
  const directory = Buffer.concat([
    wordBytes(DIRECTORY_MARK, FIRST_SEQUENCE, NO_KEPT_NUMBER),
    encodeImageList(placed),
  ]);
  const parts: [offset: number, bytes: Uint8Array][] = [
    [Flash.BootStage2, (await buildResident()).bytes],
    [Flash.FirstDirectory, Buffer.concat([directory, wordBytes(crc32(directory))])],
    // An older directory there could have a higher sequence number.
    [Flash.SecondDirectory, new Uint8Array(SECTOR_BYTES).fill(ERASED)],
    ...KINDS.map((kind): [number, Uint8Array] => [placed[kind].offset, images[kind]]),
  ];
  return writeUf2(
    new Map(parts.flatMap(([offset, bytes]) => [...pagesOf(Buffer.from(bytes), Base.XIP + offset)])),
  );
}

/** `catalog` is the price list's image, or "". */
export async function buildRp2040Uf2(
  configuration: Configuration,
  { catalog }: { catalog: string },
  warn?: Warn,
): Promise<Buffer> {
  const images: Uint8Array[] = [];
  images[Kind.Catalog] = Buffer.from(catalog, "latin1");
  requireRoom(Kind.Catalog, images[Kind.Catalog]);
  if (catalog.length > RP2040_CATALOG_ROOM.withUpdate) warn?.(ONE_COPY_WARNING);
  images[Kind.Settings] = writeSettingsSlot(manifestOf(configuration), warn);
  images[Kind.Firmware] = await buildAdapter(configuration);
  return uf2OfImages(images);
}
