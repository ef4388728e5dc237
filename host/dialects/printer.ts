// A receipt printer on the same line: the commands that select it, and those of its own that reach a display.
import { Mode } from "../../shared/till/decoder-state";
import {
  enterMode,
  leavePrinter,
  selectDevices,
  selectDisplay,
  skipLongCounted,
  skipRaster,
  skipShortCounted,
  toPrinter,
} from "../../shared/till/actions/flow";
import { skipped, styling } from "./common";
import { eitherDigit, type Command } from "./dialect";

export const SELECT_DEVICES: Command = {
  bytes: "1B 3D n",
  meaning: "Select the printer, the display or both",
  action: selectDevices,
  choices: eitherDigit(0, [0, 1, 2, 3]),
};

export const PRINTER_ON: Command = {
  bytes: "1B 47",
  meaning: "Printer on, until 1B 53",
  action: enterMode,
  value: Mode.PrinterUntilEscS,
};
export const PRINTER_OFF: Command = { bytes: "1B 53", meaning: "Printer off", action: selectDisplay };

/** The bytes that can begin a picture or a way back to the display. */
const TELLING_BYTE = "[04 0B 0C 10 1B 1D 1F 21]";

export const PRINTER_DATA: Command = {
  bytes: "[00-03 05-0A 0D-0F 11-1A 1C 1E 20 22-FF]+",
  meaning: "Printer data",
  action: toPrinter,
  streams: true,
};

/** `ESC (`, `FS (` and `GS (` all take a letter, and then the length of their data. */
export function countedFunction(prefix: string): Command {
  return {
    bytes: `${prefix} 28 [41-5A 61-7A] .. ..`,
    meaning: "Printer function",
    action: skipLongCounted,
    value: 1,
  };
}

const RASTER: Command = { bytes: "1D 76 30 .. .. 00 .. ..", meaning: "Printer picture", action: skipRaster };

/** Their data may hold any bytes, and so seem to be a display's command. */
const PICTURES: Command[] = [
  countedFunction("1D"),
  RASTER,
  { ...RASTER, bytes: "1B 2A n .. ..", action: skipLongCounted, choices: { "00-01": 1, "20-21": 3 } },
];

/** A clear or a home with more to follow. A printer's own form feed comes last, or before a cut. */
export const CLEAR_AND_MORE = "[0B 0C] ([0B 1F-FF] | 1B [51 6C 74])";

export interface WaysBack {
  /** Commands that select the display, besides `ESC =`. */
  exits?: Command[];
  /** The pattern of what a till sends only to its display. */
  redraw: string;
}

/**
 * Everything goes to the printer but the commands that end that. Noise or a driver's slip can select a
 * printer that is not there, so without one a redraw ends it too.
 */
export function printerMode(hasPrinter: boolean, { exits = [], redraw }: WaysBack): [Mode, Command[]] {
  const meaning = "Printer off at a redraw, if no printer port is configured";
  const unforwarded = hasPrinter ? [] : [{ bytes: redraw, meaning, action: leavePrinter }, ...PICTURES];
  const commands = [SELECT_DEVICES, ...exits, ...unforwarded].map((command) => ({
    ...command,
    backtracks: true,
  }));
  return [
    Mode.Printer,
    [...commands, PRINTER_DATA, { ...PRINTER_DATA, bytes: TELLING_BYTE, streams: false }],
  ];
}

export function printerOnMode(hasPrinter: boolean, redraw: string): [Mode, Command[]] {
  return [Mode.PrinterUntilEscS, printerMode(hasPrinter, { exits: [PRINTER_OFF], redraw })[1]];
}

export const PRINTER_QUERY = skipped("1D [49 61 72] ..", "Printer query");

/** What a driver that was written for a printer sends to any display. */
export const PRINTER_PREAMBLE: Command[] = [
  countedFunction("1B"),
  styling("1B 74 ..", "Printer code page"),
  PRINTER_QUERY,
];

/** What reaches the display when a till has selected it together with its printer, or by mistake. */
export const PRINTER_COMMANDS: Command[] = [
  countedFunction("[1B-1D]"),
  RASTER,
  PRINTER_QUERY,
  styling(
    "1B [20 21 2D 45 72] .. | 1B 47 00-01 | 1C [21 43] .. | 1C [26 2E] | 1D [21 42 62] ..",
    "Printer style",
  ),
  skipped(
    "1B [33 4A 61 7B] .. | 1B [24 5C] .. .. | 1B 63 33-35 00-0F | 1B 70 ..{3}",
    "Printer feed, sensor or cash drawer",
  ),
  skipped(
    "1D [4C 50 57] .. .. | 1C 70 .. .. | 1D 56 ([00 01 30 31] | 41-42 ..)",
    "Printer margin, logo or cut",
  ),
  skipped("1D [48 66 68 77] .. | 1D 6B 00-06 20-7F* 00", "Printer barcode"),
  { bytes: "1D 6B 41-4F ..", meaning: "Printer barcode", action: skipShortCounted },
  {
    bytes: "10 (04-05 .. | 14 ..{3} | [00-03 06-08 10 12])",
    meaning: "Printer real-time command, passed on",
    action: toPrinter,
  },
];
