// init.lua, which updates leave alone. It starts the newest firmware. A checksum in Lua would take seconds, so
// the host reads a record back before giving it a slot's name, and here it only has to be whole.
import { quotient } from "../../shared/base/arithmetic";
import { Header, Kind, liveSlot, RECORD_FORMAT, Slot } from "../slots";
import { openFile, run } from "./esp8266/files";
import type { File } from "./nodemcu";
import { IMAGE_AT, OFFSET_DIGITS, RECORD_AT, SLOT_FILES } from "./slot-files";

/** In place of an offset, a slot has the index of its file. */
const slots = SLOT_FILES.map((_name, index) => [quotient(index, 2), index, 0, 0, 0, 0]);

/** 0 where there is no number. */
function readNumber(handle: File, at: number, digits: number): number {
  invoke(handle, "seek", "set", at);
  const text = invoke(handle, "read", digits);
  const value = text === undefined ? undefined : tonumber(text, 16);
  return value === undefined ? 0 : value;
}

function field(handle: File, from: Header, end: Header): number {
  return readNumber(handle, RECORD_AT + from, end - from);
}

function inspect(slot: number[]): void {
  const handle = openFile(SLOT_FILES[slot[Slot.Offset]]);
  if (handle === undefined) return;
  const length = field(handle, Header.Length, Header.Image);
  const isWhole = invoke(handle, "seek", "end", 0) >= IMAGE_AT + length;
  if (isWhole && field(handle, Header.Format, Header.Generation) === RECORD_FORMAT) {
    slot[Slot.Generation] = field(handle, Header.Generation, Header.Revision);
    slot[Slot.Revision] = field(handle, Header.Revision, Header.Length);
    slot[Slot.Length] = length;
  }
  invoke(handle, "close");
}

function nameOf(kind: Kind): string {
  const slot = liveSlot(slots, kind);
  return slot === undefined ? "" : SLOT_FILES[slot[Slot.Offset]];
}

function lengthOf(kind: Kind): number {
  const slot = liveSlot(slots, kind);
  return slot === undefined ? 0 : slot[Slot.Length];
}

/** The first chunk reads on in the file, and closes it. */
function startFirmware(): void {
  const handle = openFile(nameOf(Kind.Firmware))!;
  const from = readNumber(handle, IMAGE_AT, OFFSET_DIGITS);
  const end = readNumber(handle, IMAGE_AT + OFFSET_DIGITS, OFFSET_DIGITS);
  invoke(handle, "seek", "set", IMAGE_AT + from);
  run(invoke(handle, "read", end - from)!, handle, IMAGE_AT);
  _G.pbAttach(nameOf(Kind.Settings), lengthOf(Kind.Settings), nameOf(Kind.Catalog), lengthOf(Kind.Catalog));
}

/** Catches errors: one that escaped would restart the board, and then happen again. */
export function start(): void {
  for (let i = 0; i < slots.length; i++) inspect(slots[i]);
  if (lengthOf(Kind.Firmware) === 0) return print("polebridge: no firmware. Use `polebridge flash`.");
  const problem = select(2, pcall(startFirmware));
  if (problem === undefined) return;
  _G.pbFailure = problem;
  print("polebridge: the firmware failed to start. Use `polebridge flash`.");
}
