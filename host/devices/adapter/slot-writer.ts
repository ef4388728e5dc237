// Replaces what a board stores, so that a power cut at any point leaves the old state or the new.
import { Header, Kind, liveSlot, Slot } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import type { CatalogListeners } from "../../toolchain/images/images";
import { recordOf } from "../../toolchain/images/record";
import type { Device } from "./device";

/** By `Kind`. What is absent stays as it is; an empty image is none. */
export type ImageUpdate = (Uint8Array | undefined)[];

export interface StoreOptions extends CatalogListeners {
  /** Allows removing files that are not the adapter's. */
  erase?: boolean;
  /** Told, before anything is written, where a power cut would need another try. */
  onWarning?: (text: string) => void;
  onProgress?: (doneBytes: number, totalBytes: number) => void;
}

/** The firmware goes last: until it is whole, the loader keeps to the old one and its data. */
const ORDER = [Kind.Catalog, Kind.Settings, Kind.Firmware];

function kindsIn(update: ImageUpdate): Kind[] {
  return ORDER.filter((kind) => update[kind]?.length);
}

/** For each image a slot that is not in use and takes it, or nothing if there is none for one of them. */
async function findSpareSlots(
  device: Device,
  slots: number[][],
  update: ImageUpdate,
): Promise<number[] | undefined> {
  const spares: number[] = [];
  for (const kind of kindsIn(update)) {
    const bytes = Header.Image + update[kind]!.length;
    const candidates = [...slots.keys()].filter(
      (index) =>
        slots[index][Slot.Kind] === kind &&
        slots[index] !== liveSlot(slots, kind) &&
        slots[index][Slot.Size] >= bytes,
    );
    for (const index of candidates)
      if (spares[kind] === undefined && (await device.canWrite(index, bytes))) spares[kind] = index;
    if (spares[kind] === undefined) return undefined;
  }
  return spares;
}

async function writeRecords(
  device: Device,
  slots: number[][],
  spares: number[],
  update: ImageUpdate,
  { onProgress }: StoreOptions,
): Promise<void> {
  const newest = (field: Slot): number => Math.max(0, ...slots.map((slot) => slot[field]));
  // An interrupted flash can leave data without its firmware. The new generation must be above that too.
  const generation = update[Kind.Firmware]
    ? newest(Slot.Generation) + 1
    : liveSlot(slots, Kind.Firmware)![Slot.Generation];
  const revision = newest(Slot.Revision) + 1;
  const total = kindsIn(update).reduce((sum, kind) => sum + Header.Image + update[kind]!.length, 0);
  let done = 0;
  for (const kind of kindsIn(update)) {
    await device.write(spares[kind], recordOf(update[kind]!, generation, revision), (bytes) =>
      onProgress?.((done += bytes), total),
    );
    const slot = (await device.survey())[spares[kind]];
    if (slot[Slot.Length] !== update[kind]!.length || slot[Slot.Revision] !== revision)
      throw new PolebridgeError(
        "VERIFY_FAILED",
        `What was written to ${device.path} fails its checksum. Try again, with another cable if it recurs.`,
      );
  }
}

async function reinstall(
  device: Device,
  configuration: Configuration,
  update: ImageUpdate,
  isInUse: boolean,
  options: StoreOptions,
): Promise<void> {
  const foreign = await device.foreignFiles();
  if (foreign.length > 0 && !options.erase)
    throw new PolebridgeError(
      "REFUSED",
      `${device.path} has other files, which would be lost: ${foreign.join(", ")}. Save them, then use \`flash --erase\`.`,
    );
  const whole: Uint8Array[] = [];
  for (const kind of ORDER) whole[kind] = update[kind] ?? (await device.read(kind));
  const lengths = [
    whole[Kind.Firmware].length,
    whole[Kind.Settings].length,
    whole[Kind.Catalog].length,
  ] as const;
  await device.requireRoom(configuration, lengths);
  if (isInUse)
    options.onWarning?.(
      `${device.path} has no room for a second copy, so everything is erased and written again. If power fails meanwhile, it stays reachable: run flash again.`,
    );
  await device.format(configuration, lengths);
  const slots = await device.survey();
  const spares = await findSpareSlots(device, slots, whole);
  if (!spares)
    throw new PolebridgeError("VERIFY_FAILED", `The loader on ${device.path} did not start. Try again.`);
  await writeRecords(device, slots, spares, whole, options);
  await device.restart();
}

/** Stores the update and makes the adapter load it. */
export async function storeUpdate(
  device: Device,
  configuration: Configuration,
  update: ImageUpdate,
  options: StoreOptions,
): Promise<void> {
  const slots = await device.survey();
  const spares = await findSpareSlots(device, slots, update);
  if (!spares)
    return reinstall(device, configuration, update, liveSlot(slots, Kind.Firmware) !== undefined, options);
  await writeRecords(device, slots, spares, update, options);
  await (update[Kind.Firmware] ? device.restart() : device.reload());
}
