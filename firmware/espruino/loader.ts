// The boot code that `flash` installs. Updates leave it alone. It starts the newest intact firmware.
import { Header, Kind, liveSlot, RECORD_FORMAT, Slot } from "../slots";

let storage = 0;
const surveyed: number[][] = [];

function field(offset: number, from: Header, end: Header): number {
  return parseInt(E.memoryArea(storage + offset + from, end - from), 16);
}

function inspect(layout: number[]): number[] {
  const offset = layout[Slot.Offset];
  const length = field(offset, Header.Length, Header.Image);
  const isSound =
    field(offset, Header.Format, Header.Generation) === RECORD_FORMAT &&
    length <= layout[Slot.Size] - Header.Image &&
    E.CRC32(E.memoryArea(storage + offset + Header.Format, Header.Image - Header.Format + length)) ===
      field(offset, Header.Crc, Header.Format);
  if (!isSound) return [layout[Slot.Kind], offset, layout[Slot.Size], 0, 0, 0];
  return [
    layout[Slot.Kind],
    offset,
    layout[Slot.Size],
    field(offset, Header.Generation, Header.Revision),
    field(offset, Header.Revision, Header.Length),
    length,
  ];
}

/** Checks only the slot that changed: a checksum of them all would stall a running adapter. */
function survey(changed?: number): number[][] {
  if (changed !== undefined) surveyed[changed] = inspect(SLOTS[changed]);
  return surveyed;
}

/** The image in use, as the last survey found it. */
function imageOf(kind: Kind): string {
  const slot = liveSlot(surveyed, kind);
  return slot === undefined
    ? ""
    : E.memoryArea(storage + slot[Slot.Offset] + Header.Image, slot[Slot.Length]);
}

export function offerSlots(storageAt: number): void {
  storage = storageAt;
  global.pbSurvey = survey;
  global.pbImage = imageOf;
  for (let i = 0; i < SLOTS.length; i++) survey(i);
}
