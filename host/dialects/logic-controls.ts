// Logic Controls, and UTC's standard mode, which is nearly the same.
import { clearInPlace, moveToBinaryCell, moveToDecimalCell, reset } from "../../shared/till/actions/common";
import { Mode } from "../../shared/till/decoder-state";
import { passThrough, selectDisplay, skipLogicGlyph } from "../../shared/till/actions/flow";
import { rowCommandValue } from "../../shared/till/actions/text";
import { setClockText } from "../../shared/till/effects/clock";
import { scrollEndlessly } from "../../shared/till/effects/marquee";
import { CursorStyle } from "../../shared/screen/screen";
import { rubOut, setCursorStyle, setLight, setMode } from "../../shared/till/terminal/editing";
import {
  CLEAR,
  cutOff,
  LINE,
  outOfRange,
  PADDING,
  pageCommand,
  skipped,
  STEPS,
  stray,
  STRAY_SEQUENCE,
  text,
  VENDOR_FRAME,
} from "./common";
import { fromByte, type Command, type Dialect, type Vocabulary } from "./dialect";
import { IBM_PAGES, LOGIC_CONTROLS_PAGES } from "../text/characters/page-numbers";
import { CLEAR_AND_MORE, PRINTER_PREAMBLE, printerMode, SELECT_DEVICES } from "./printer";
import { ScrollMode } from "../../shared/screen/scroll-mode";

export const TIME = "30-32 30-39 3A 30-35 30-39";

/** On a screen with more cells, a binary position can be an ASCII digit. */
const CELLS_BELOW_DIGITS = 0x30;

/** LCDproc 0.5.9 writes the cell as two digits, and then a NUL. */
export function cellPositions(prefix: string, { cells }: Vocabulary): Command[] {
  const digits = cells > CELLS_BELOW_DIGITS ? "30-37 30-39 00" : "30-37 30-39";
  return [
    {
      bytes: `${prefix} ${digits}`,
      meaning: "Cursor to a cell, as two digits",
      action: moveToDecimalCell,
      backtracks: true,
    },
    { bytes: `${prefix} ..`, meaning: "Cursor to a cell", action: moveToBinaryCell },
  ];
}

export const STANDARD: Command[] = [
  ...STEPS,
  { ...CLEAR, bytes: "[0C 1E]" },
  { bytes: "08", meaning: "Cursor left, and erase", action: rubOut },
  {
    bytes: "n",
    meaning: "Overwrite or vertical scroll",
    action: setMode,
    choices: fromByte(0x11, [ScrollMode.Overwrite, ScrollMode.Vertical]),
  },
  {
    bytes: "n",
    meaning: "Show or hide the cursor",
    action: setCursorStyle,
    choices: fromByte(0x13, [CursorStyle.Underline, CursorStyle.Hidden]),
  },
  {
    bytes: "04 n",
    meaning: "Brightness",
    action: setLight,
    choices: { "00-20": 2, "21-40": 4, "41-60": 6, "61-FF": 8 },
  },
  { bytes: "1F", meaning: "Reset", action: reset },
];

/** The Noritake commands that Posiflex's and some of Logic Controls' own displays add. */
const NORITAKE: Command[] = [
  {
    bytes: "0E",
    meaning: "Clear the screen; the cursor stays, unless 14 came just before",
    action: clearInPlace,
  },
  {
    bytes: "n",
    meaning: "Show or hide the cursor",
    action: setCursorStyle,
    choices: fromByte(0x15, [CursorStyle.Underline, CursorStyle.Hidden]),
  },
  { bytes: "1B 48 ..", meaning: "Cursor to a cell", action: moveToBinaryCell },
  { bytes: "1B 49", meaning: "Reset", action: reset },
  skipped("1B 43 .. ..{5}", "Define a user glyph"),
];

const REDRAW = `1F | 10 ([00 14] 00* [0A 20-FF] | 30-37 30-39) | ${CLEAR_AND_MORE}`;

export const LOGIC_CONTROLS: Dialect = {
  title: "Logic Controls",
  evidence: { typical: "[04 05 10-14 1F] | 1B [00-1F 25 48]" },
  scrollMode: ScrollMode.Vertical,
  modes: (vocabulary, hasPrinter = false) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary),
        ...STANDARD,
        ...cellPositions("10", vocabulary),
        ...NORITAKE,
        {
          bytes: `05 ${LINE}`,
          meaning: "Marquee in row 1",
          action: scrollEndlessly,
          value: rowCommandValue(0, 1),
        },
        {
          bytes: `1B [07 13 15] [1C 20-FF]* 0D`,
          meaning: "Marquee in row 1",
          action: scrollEndlessly,
          value: rowCommandValue(0, 2),
        },
        {
          bytes: `1B [06 0B 14 16] [1C 20-FF]* 0D`,
          meaning: "Marquee in row 2",
          action: scrollEndlessly,
          value: rowCommandValue(1, 2),
        },
        { bytes: `1B 1A ${TIME}`, meaning: "Set and show the clock", action: setClockText, value: 2 },
        // Page 0 is the maker's own, whose characters are not known. The configured page stands in for it.
        pageCommand("1B 25", { 0: vocabulary.firstPage, ...LOGIC_CONTROLS_PAGES }, vocabulary),
        pageCommand("02", IBM_PAGES, vocabulary),
        PADDING,
        SELECT_DEVICES,
        {
          bytes: "01",
          meaning: "Printer on, until 21 23 02; after 00, IBM's choice of emulation",
          action: passThrough,
        },
        skipped("02", "Select the display"),
        VENDOR_FRAME,
        { bytes: "03 ..", meaning: "Define a user glyph", action: skipLogicGlyph },
        skipped("0F", "Self-test"),
        skipped("1B [0C 0E 0F]", "Choose a side of the display"),
        ...PRINTER_PREAMBLE,
        STRAY_SEQUENCE,
        cutOff("1B [25 3D]", 2),
        outOfRange("1B [25 3D] .."),
        stray("1B 20-FF"),
      ],
    ],
    printerMode(hasPrinter, {
      exits: [{ bytes: "21 23 02", meaning: "Printer off", action: selectDisplay }],
      redraw: REDRAW,
    }),
  ],
};
