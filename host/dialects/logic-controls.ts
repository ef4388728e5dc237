// Logic Controls, and UTC's standard mode, which is nearly the same.
import { selectPage } from "../../shared/till/actions/characters";
import { moveToBinaryCell, moveToDecimalCell, reset } from "../../shared/till/actions/common";
import { Mode } from "../../shared/till/decoder";
import { enterMode, leavePrinter, notePadding, passThrough } from "../../shared/till/actions/flow";
import { rowCommandValue } from "../../shared/till/actions/text";
import { setClockText } from "../../shared/till/effects/clock";
import { scrollEndlessly } from "../../shared/till/effects/marquee";
import { CursorStyle } from "../../shared/screen/screen";
import { rubOut, setCursorStyle, setLight, setMode } from "../../shared/till/terminal/editing";
import {
  CLEAR,
  LINE,
  PADDING,
  printerMode,
  skipped,
  SMALL,
  STEPS,
  stray,
  text,
  VENDOR_FRAME,
} from "./common";
import { fromByte, type Command, type Dialect } from "./dialect";
import { ScrollMode } from "../../shared/screen/scroll-mode";

export const TIME = "30-32 30-39 3A 30-35 30-39";

export function cellPositions(prefix: string): Command[] {
  return [
    { bytes: `${prefix} 30-37 30-39`, meaning: "Cursor to a cell, as two digits", action: moveToDecimalCell },
    { bytes: `${prefix} ..`, meaning: "Cursor to a cell", action: moveToBinaryCell },
  ];
}

export const STANDARD: Command[] = [
  ...STEPS,
  CLEAR,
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

/** One byte of noise can select the printer. Where there is no printer, a redraw returns to the display. */
const REDRAW: Command = {
  bytes: "1F | 10 ([00 14] 00* [0A 20-FF] | 30-37 30-39)",
  meaning: "Printer off at a reset or a redraw, if no printer port is configured",
  action: leavePrinter,
};

export const LOGIC_CONTROLS: Dialect = {
  title: "Logic Controls",
  evidence: { typical: /^(04|05|1[0-4]|1B (0|1|25))/ },
  scrollMode: ScrollMode.Vertical,
  modes: (vocabulary, hasPrinter) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary),
        ...STANDARD,
        ...cellPositions("10"),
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
        {
          bytes: "1B 25 n",
          meaning: "Code page",
          action: selectPage,
          choices: fromByte(
            0,
            (["cp437", "cp850", "cp858", "cp863", "cp865", "cp852"] as const).map(vocabulary.page),
          ),
        },
        { ...PADDING, action: notePadding },
        {
          bytes: "01",
          meaning: "Printer on, until 21 23 02; after 00, IBM's choice of emulation",
          action: passThrough,
        },
        skipped("02 00-0B?", "Choose a character set"),
        VENDOR_FRAME,
        skipped("03 .. ..{5}", "Define a user glyph"),
        skipped("0F", "Self-test"),
        skipped("1B [0C 0E 0F]", "Choose a side of the display"),
        stray(`1B 25 ${SMALL} | 1B 20-FF`),
      ],
    ],
    printerMode(
      { bytes: "21 23 02", meaning: "Printer off", action: enterMode, value: Mode.Commands },
      ...(hasPrinter ? [] : [REDRAW]),
    ),
  ],
};
