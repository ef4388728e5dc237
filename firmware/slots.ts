// A slot holds one record: a header in hexadecimal text, then an image. The CRC-32 covers all that
// follows it, so a record that a power cut left incomplete counts as absent.

export const RECORD_FORMAT = 1;

export const enum Kind {
  Firmware,
  Settings,
  Catalog,
}

/** Where each field of the header starts. */
export const enum Header {
  Crc = 0,
  Format = 8,
  /** Counts installations. Data belongs to the firmware of its own generation. */
  Generation = 10,
  /** Counts pushes within a generation. */
  Revision = 18,
  Length = 26,
  Image = 32,
}

/** The numbers that describe a slot. The first three are fixed. `Length` is 0 without an intact record. */
export const enum Slot {
  Kind,
  Offset,
  Size,
  Generation,
  Revision,
  Length,
}

/** The slot in use for a kind: the newest firmware, or the newest data of that firmware's generation. */
export function liveSlot(slots: readonly number[][], kind: Kind): number[] | undefined {
  const firmware = kind === Kind.Firmware ? undefined : liveSlot(slots, Kind.Firmware);
  const age = kind === Kind.Firmware ? Slot.Generation : Slot.Revision;
  let live;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const belongs =
      kind === Kind.Firmware ||
      (firmware !== undefined && slot[Slot.Generation] === firmware[Slot.Generation]);
    if (
      slot[Slot.Kind] === kind &&
      slot[Slot.Length] > 0 &&
      belongs &&
      (live === undefined || slot[age] > live[age])
    )
      live = slot;
  }
  return live;
}
