// The part of a VT100's language that Wincor Nixdorf's BA63 and BA66 have.
import { selectNationalSet, selectWholePage } from "../../shared/till/actions/characters";
import {
  Direction,
  eraseInRow,
  eraseInScreen,
  Extent,
  moveByParameter,
  moveLeftInRow,
  moveToParameters,
} from "../../shared/till/actions/vt100";
import { Mode } from "../../shared/till/decoder-state";
import { eraseToRowEnd, eraseToScreenEnd } from "../../shared/till/terminal/editing";
import { ScrollMode } from "../../shared/screen/scroll-mode";
import {
  CLEAR,
  cutOff,
  outOfRange,
  PADDING,
  pageCommand,
  skipped,
  STEPS,
  stray,
  styling,
  text,
  VENDOR_FRAME,
} from "./common";
import { fromByte, type Command, type Dialect } from "./dialect";
import { WINCOR_PAGES } from "../text/characters/page-numbers";
import { PRINTER_PREAMBLE } from "./printer";

/** The same as Epson's, from the USA to Latin America. */
const NATIONAL_SETS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
const EXTENTS = fromByte(0x31, [Extent.ToCursor, Extent.Whole]);

/** A program that prints plain lines may use these too. */
export const TERMINAL_SEQUENCES: Command[] = [
  {
    bytes: "1B 5B 30-39* (3B 30-39*)? [48 66]",
    meaning: "Cursor to row and column",
    action: moveToParameters,
  },
  {
    bytes: "1B 5B 30-39* n",
    meaning: "Cursor up, down, right or left",
    action: moveByParameter,
    choices: fromByte(0x41, [Direction.Up, Direction.Down, Direction.Right, Direction.Left]),
  },
  { bytes: "1B 5B 30? 4B", meaning: "Erase to the end of the row", action: eraseToRowEnd },
  { bytes: "1B 5B 30? 4A", meaning: "Erase to the end of the screen", action: eraseToScreenEnd },
  {
    bytes: "1B 5B n 4B",
    meaning: "Erase the row, up to the cursor or whole",
    action: eraseInRow,
    choices: EXTENTS,
  },
  {
    bytes: "1B 5B n 4A",
    meaning: "Erase the screen, up to the cursor or whole",
    action: eraseInScreen,
    choices: EXTENTS,
  },
  styling("1B 5B 30-3F* 6D", "Colour or style"),
  skipped("1B 5B 30-3F* 40-7E", "Identify, or another sequence"),
];

export const VT100: Dialect = {
  title: "VT100 (Wincor Nixdorf BA63, BA66)",
  evidence: { typical: "1B 5B [30-3F 48]" },
  scrollMode: ScrollMode.Vertical,
  usualSettings: { parity: "odd" },
  modes: (vocabulary) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary),
        ...STEPS,
        { bytes: "08", meaning: "Cursor left, within the row", action: moveLeftInRow },
        CLEAR,
        ...TERMINAL_SEQUENCES,
        {
          bytes: "1B 52 n",
          meaning: "National set",
          action: selectNationalSet,
          choices: fromByte(0, NATIONAL_SETS.map(vocabulary.nationalSet)),
        },
        { ...pageCommand("1B 52", WINCOR_PAGES, vocabulary), action: selectWholePage },
        PADDING,
        VENDOR_FRAME,
        ...PRINTER_PREAMBLE,
        cutOff("1B 52", 2),
        outOfRange("1B 52 .."),
        stray("1B 20-FF"),
      ],
    ],
  ],
};
