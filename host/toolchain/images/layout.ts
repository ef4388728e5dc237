// How much room a board's slots have, and where they lie in Espruino's Storage.
import type { Board } from "../../../boards/board";
import { Header, Kind } from "../../../firmware/slots";
import { PolebridgeError } from "../../support/errors";
import { RP2040_CATALOG_ROOM } from "../rp2040/slots";

const KB = 1024;
/** The header of the file that holds the slots. */
const START_BYTES = 32;
/** The loader follows that file. */
const LOADER_BYTES = KB;
/** Where a catalogue would not fit otherwise: all that the loader needs, and what pushed settings may grow by. */
const TIGHT = { loader: 928, settingsGrowth: 96 };
const WORD_BYTES = 32;
/** Slots that can be erased alone are made roomy, so that later updates fit them too. */
const ROOMY = { compiled: 32 * KB, interpreted: 64 * KB, settings: 8 * KB };
/** What `catalogRoom` takes the firmware of a board with large pages to be. */
const USUAL_PRICE_CHECKER_BYTES = 14 * KB;
/** NodeMCU keeps slots as files, two of each always, and its file system needs a quarter free. */
const USABLE_SPIFFS = 0.75;

/** A kind, an offset and a size. */
export type SlotLayout = [Kind, number, number];
/** The length of each image, by `Kind`. */
export type Lengths = readonly [number, number, number];

function roundUp(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}

/** Whether each slot can have pages of its own, and so be erased without harm to another. */
export function hasSmallPages({ storageBytes, pageBytes }: Board): boolean {
  return storageBytes / pageBytes >= 16;
}

/** Each of the `banks` has a slot of each kind. What is left goes to the catalogue, or without one to the firmware. */
function arrange(
  board: Board,
  lengths: Lengths,
  banks: number,
  sparesSettings = banks === 1,
  isTight = false,
): SlotLayout[] | undefined {
  const roomy = hasSmallPages(board);
  const unit = roomy ? board.pageBytes : WORD_BYTES;
  const least = roomy
    ? [board.espruino?.thumb ? ROOMY.compiled : ROOMY.interpreted, ROOMY.settings]
    : [0, isTight ? Header.Image + lengths[Kind.Settings] + TIGHT.settingsGrowth : KB];
  const [firmware, settings] = least.map((size, kind) =>
    roundUp(Math.max(size, lengths[kind] + Header.Image), unit),
  );
  const start = roundUp(START_BYTES, unit);
  const bank =
    Math.floor((board.storageBytes - start - (isTight ? TIGHT.loader : LOADER_BYTES)) / banks / unit) * unit;
  const catalog = lengths[Kind.Catalog] === 0 && !roomy ? 0 : bank - firmware - settings;
  if (
    firmware + settings > bank ||
    (lengths[Kind.Catalog] > 0 && lengths[Kind.Catalog] + Header.Image > catalog)
  )
    return undefined;
  const needed = catalog === 0 ? 0 : roundUp(lengths[Kind.Catalog] + Header.Image, unit);
  // Where the firmware fits only once, a second slot still lets settings be pushed safely.
  const spare = sparesSettings && !roomy && firmware + 2 * settings + needed <= bank ? settings : 0;
  const rest = catalog === 0 ? 0 : catalog - spare;
  const bankAt = (at: number): SlotLayout[] => [
    [Kind.Firmware, at, bank - rest - spare - settings],
    [Kind.Settings, at + bank - rest - spare - settings, spare],
    [Kind.Settings, at + bank - rest - settings, settings],
    [Kind.Catalog, at + bank - rest, rest],
  ];
  return Array.from({ length: banks }, (_, index) => bankAt(start + index * bank))
    .flat()
    .filter(([, , size]) => size > 0);
}

function arrangeSomehow(board: Board, lengths: Lengths, banks: number): SlotLayout[] | undefined {
  return (
    arrange(board, lengths, banks) ??
    (hasSmallPages(board) ? undefined : arrange(board, lengths, banks, false, true))
  );
}

export function hasRoomForUpdate(board: Board, lengths: Lengths): boolean {
  return arrangeSomehow(board, lengths, 2) !== undefined;
}

export function noRoom(board: Board, [firmware, settings, catalog]: Lengths): PolebridgeError {
  const needs = `${firmware} bytes of firmware, ${settings} of settings and ${catalog} of catalogue`;
  return new PolebridgeError(
    "NO_ROOM",
    `The ${board.title} has ${board.storageBytes} bytes of Storage, too few for ${needs}. Use fewer products, or a board with more flash.`,
  );
}

/** Two slots of each kind where they fit, or else one. */
export function requireSlots(board: Board, lengths: Lengths): SlotLayout[] {
  const slots = arrangeSomehow(board, lengths, 2) ?? arrangeSomehow(board, lengths, 1);
  if (!slots) throw noRoom(board, lengths);
  return slots;
}

/** The largest catalogue image that a board holds twice, and once. */
export function catalogRoom(board: Board): { withUpdate: number; atAll: number } {
  if (board.platform === "host") return { withUpdate: Infinity, atAll: Infinity };
  if (board.platform === "rp2040") return RP2040_CATALOG_ROOM;
  if (board.platform === "nodemcu") {
    const room = Math.floor((board.storageBytes * USABLE_SPIFFS) / 2) - board.luaBytes! - ROOMY.settings;
    return { withUpdate: room, atAll: room };
  }
  const room = (banks: number): number => {
    const slots = arrange(board, [USUAL_PRICE_CHECKER_BYTES, 0, 1], banks, false);
    const slot = slots?.find(([kind]) => kind === Kind.Catalog);
    return slot ? slot[2] - Header.Image : 0;
  };
  return { withUpdate: room(2), atAll: room(1) };
}
