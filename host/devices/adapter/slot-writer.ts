// Replaces what a board stores, so that a power cut at any point leaves the old state or the new.
import { Header, Kind, liveSlot, Slot } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import type { Lengths } from "../../toolchain/images/layout";
import { recordOf } from "../../toolchain/images/record";
import type { Device, ImageUpdate, StoreOptions } from "./device";

/** Told how many more bytes have been written. */
export type Progress = (bytes: number) => void;

/** A board whose interpreter runs our loader. Slots are as `firmware/slots.ts` describes them, and go by their index. */
export interface SlotDevice extends Device {
  /** Empty without the loader. */
  survey(): Promise<number[][]>;
  /** Files that are not the adapter's, and that `format` would remove. */
  foreignFiles(): Promise<string[]>;
  /** Throws unless a formatted board would hold images of these lengths. */
  requireRoom(configuration: Configuration, lengths: Lengths): Promise<void>;
  /** Stops the adapter, removes everything, and installs the loader with empty slots. */
  format(configuration: Configuration, lengths: Lengths): Promise<void>;
  /** Whether writing so many bytes there leaves every other slot as it is. */
  canWrite(slot: number, bytes: number): Promise<boolean>;
  /** Writes a record, and makes the loader check that slot again. */
  write(slot: number, record: Uint8Array, progress: Progress): Promise<void>;
  restart(): Promise<void>;
  /** Makes the running adapter load the newest settings and catalogue. */
  reload(): Promise<void>;
}

/** The firmware goes last: until it is whole, the loader keeps to the old one and its data. */
const ORDER = [Kind.Catalog, Kind.Settings, Kind.Firmware];

function kindsIn(update: ImageUpdate): Kind[] {
  return ORDER.filter((kind) => update[kind]?.length);
}

/** For each image a slot that is not in use and takes it, or nothing if there is none for one of them. */
async function findSpareSlots(
  device: SlotDevice,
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
  device: SlotDevice,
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
  device: SlotDevice,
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

/** Whether the board has these very settings or this very catalogue. */
async function hasAlready(device: SlotDevice, slots: number[][], update: ImageUpdate): Promise<boolean> {
  if (update[Kind.Firmware]) return false;
  for (const kind of ORDER) {
    const image = update[kind];
    if (!image) continue;
    if (liveSlot(slots, kind)?.[Slot.Length] !== image.length) return false;
    if (Buffer.compare(image, await device.read(kind)) !== 0) return false;
  }
  return true;
}

/** Stores the update and makes the adapter load it. */
export async function storeUpdate(
  device: SlotDevice,
  configuration: Configuration,
  update: ImageUpdate,
  options: StoreOptions,
): Promise<void> {
  const slots = await device.survey();
  if (await hasAlready(device, slots, update)) return;
  const spares = await findSpareSlots(device, slots, update);
  if (!spares)
    return reinstall(device, configuration, update, liveSlot(slots, Kind.Firmware) !== undefined, options);
  await writeRecords(device, slots, spares, update, options);
  await (update[Kind.Firmware] ? device.restart() : device.reload());
}
