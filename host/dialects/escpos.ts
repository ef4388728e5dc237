// Epson's DM-D set, the CD5220's, and the CDP's. Tills mix the first two, so each takes the other's
// commands wherever their bytes do not clash.
import {
  selectJis,
  selectNationalSet,
  selectPage,
  selectWholePage,
} from "../../shared/till/actions/characters";
import {
  moveToBinary,
  moveToDecimal,
  replyVersion,
  setEpsonWindow,
  setRowWindow,
} from "../../shared/till/actions/common";
import { Mode } from "../../shared/till/decoder-state";
import { ignore, skipBytes, skipLongCounted } from "../../shared/till/actions/flow";
import { LETTERED_PREFIX_BYTES, rowCommandValue, writeLetteredRow } from "../../shared/till/actions/text";
import { START_MESSAGE_BYTES } from "../../shared/displays/cdp/encoder";
import { blinkByArgument } from "../../shared/till/effects/blink";
import { setClockBinary, showClockAlone } from "../../shared/till/effects/clock";
import { delimitMacro, runMacro } from "../../shared/till/effects/macro";
import { writeMarked } from "../../shared/till/effects/marks";
import { scrollUntilCommand } from "../../shared/till/effects/marquee";
import { Cell, CursorStyle } from "../../shared/screen/screen";
import {
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveToLastCell,
  moveToRowEnd,
  moveToRowStart,
  moveUp,
} from "../../shared/till/terminal/cursor";
import { cancelWindow, setCursorStyle, setLight, setMode } from "../../shared/till/terminal/editing";
import { type CodePage, DSP800_PAGES } from "../text/characters/code-pages";
import { YEN_ASCII_WITH_EURO } from "../text/characters/roms";
import {
  BRIGHTNESS_LEVELS,
  CONTROLS,
  cutOff,
  cutOffPosition,
  GLYPH_WIDTH_MODE,
  LINE,
  outOfRange,
  PADDING,
  pageCommand,
  skipped,
  stray,
  STRAY_SEQUENCE,
  styling,
  text,
  USER_GLYPHS,
  VENDOR_FRAME,
} from "./common";
import {
  eitherDigit,
  fromByte,
  type Command,
  type Dialect,
  type Vocabulary,
  type DialectEvidence,
} from "./dialect";
import {
  CLEAR_AND_MORE,
  PRINTER_COMMANDS,
  PRINTER_OFF,
  PRINTER_ON,
  printerMode,
  printerOnMode,
  SELECT_DEVICES,
} from "./printer";
import { ScrollMode } from "../../shared/screen/scroll-mode";

/** The DSP-800 family's sets 11 and 12 are not Epson's, and their glyphs are not known. */
export const DSP_SETS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0, 0];
const EPSON_SETS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13];
const CD5220_SETS = { A: 0, F: 1, G: 2, U: 3, D: 4, W: 5, I: 6, S: 7, J: 8, N: 9, E: 10 };
const CD5220_PAGES: Record<string, CodePage> = {
  A: "cp437",
  J: "katakana",
  L: "cp852",
  R: "cp866",
  M: "cp850",
};

const SCROLL_MODES = [ScrollMode.Overwrite, ScrollMode.Vertical, ScrollMode.Horizontal];
const CURSOR_STATES = eitherDigit(0, [CursorStyle.Hidden, CursorStyle.Underline]);
const DECIMAL_POSITION = "30-34 30-39 30 31-34";

function byLetter<Value>(
  table: Record<string, Value>,
  valueOf: (entry: Value) => number,
): Record<string, number> {
  return Object.fromEntries(Object.entries(table).map(([letter, entry]) => [`'${letter}'`, valueOf(entry)]));
}

function positions(prefix: string): Command[] {
  return [
    cutOffPosition(prefix),
    cutOff(prefix, 2),
    cutOff(`${prefix} 01-28`, 3),
    { bytes: `${prefix} 00-2F ..`, meaning: "Cursor to column and row", action: moveToBinary },
    {
      bytes: `${prefix} ${DECIMAL_POSITION}`,
      meaning: "Cursor to column and row, as two digits each",
      action: moveToDecimal,
    },
    { ...skipped(`${prefix} 30-FF ..`, "Position off the screen"), action: moveToBinary, stray: true },
  ];
}

export const EPSON_WINDOW: Command = {
  bytes: "1B 57 [01-04 31-34] ([00 30] | [01 31] ..{4})",
  meaning: "Set or cancel a window",
  action: setEpsonWindow,
};

/** The commands of the CDP's and the BD-202's own tables, and those that tills mix in most. */
export const BASIC_EPSON: Command[] = [
  ...CONTROLS,
  { bytes: "1F 0A", meaning: "Cursor up", action: moveUp },
  { bytes: "1F 0D", meaning: "Cursor to the end of the row", action: moveToRowEnd },
  { bytes: "1F 42", meaning: "Cursor to the last cell", action: moveToLastCell },
  ...positions("1F 24"),
  ...positions("1B 6C"),
  {
    bytes: "1F n",
    meaning: "Overwrite, vertical or horizontal scroll",
    action: setMode,
    choices: fromByte(1, SCROLL_MODES),
  },
  { bytes: "1F 43 n", meaning: "Hide or show the cursor", action: setCursorStyle, choices: CURSOR_STATES },
  { bytes: "1F 58 n", meaning: "Brightness", action: setLight, choices: eitherDigit(1, BRIGHTNESS_LEVELS) },
  SELECT_DEVICES,
  PADDING,
];

export const EPSON_EFFECTS: Command[] = [
  { bytes: "1F 45 ..", meaning: "Blink", action: blinkByArgument, value: 2 },
  { bytes: "1F 3A", meaning: "Open or close a macro", action: delimitMacro },
  { bytes: "1F 5E .. ..", meaning: "Run the macro", action: runMacro },
];

/** Even a display that lacks these must not drop them: 1299 is not 12.99. */
export const MARKS: Command[] = [
  { bytes: "1F 2E 20-FF", meaning: "Character with a point", action: writeMarked, value: Cell.WithPoint },
  {
    bytes: "1F [2C 3B] 20-FF",
    meaning: "Character with a comma, or both",
    action: writeMarked,
    value: Cell.WithComma,
  },
];

export function codePages(vocabulary: Vocabulary): Command {
  return pageCommand("1B 74", vocabulary.pageNumbers, vocabulary);
}

function epsonCommands(vocabulary: Vocabulary): Command[] {
  const { page, nationalSet } = vocabulary;
  const sets = { ...fromByte(0, EPSON_SETS.map(nationalSet)), ...fromByte(0x30, DSP_SETS.map(nationalSet)) };
  const pages = {
    ...fromByte(14, DSP800_PAGES.slice(1, 3).map(page)),
    ...fromByte(0x3d, DSP800_PAGES.map(page)),
  };
  return [
    ...BASIC_EPSON,
    ...EPSON_EFFECTS,
    ...MARKS,
    codePages(vocabulary),
    { bytes: "1B 52 n", meaning: "National set", action: selectNationalSet, choices: sets },
    {
      bytes: "1B 52 n",
      meaning: "Code page, as the DSP-800 family numbers it",
      action: selectWholePage,
      choices: pages,
    },
    {
      bytes: "1F 28 47 02 00 61 [00-01 30-31]",
      meaning: "JIS or Shift JIS",
      action: vocabulary.maySelectShiftJis ? selectJis : ignore,
      value: page("katakana"),
    },
    { bytes: "1F 54 .. ..", meaning: "Set and show the clock", action: setClockBinary },
    { bytes: "1F 55", meaning: "Show the clock", action: showClockAlone },
    PRINTER_ON,
    PRINTER_OFF,
  ];
}

function cd5220Commands({ page, nationalSet }: Vocabulary): Command[] {
  const moves = {
    A: moveUp,
    B: moveDown,
    C: moveRight,
    D: moveLeft,
    H: moveHome,
    L: moveToRowStart,
    R: moveToRowEnd,
    K: moveToLastCell,
  };
  const directions = [
    "up",
    "down",
    "right",
    "left",
    "home",
    "to the start of the row",
    "to the end of the row",
    "to the last cell",
  ];
  return [
    {
      bytes: "1B n",
      meaning: "Overwrite, vertical or horizontal scroll",
      action: setMode,
      choices: fromByte(0x11, SCROLL_MODES),
    },
    {
      bytes: `1B 51 40-43 ${LINE}`,
      meaning: "Write row 1 or 2; once 40 or 43 is seen, rows 1 to 4",
      action: writeLetteredRow,
    },
    {
      bytes: `1B 51 44 ${LINE}`,
      meaning: "Marquee in row 1, until the next command",
      action: scrollUntilCommand,
      value: rowCommandValue(0, LETTERED_PREFIX_BYTES),
    },
    ...Object.entries(moves).map(([letter, action], index) => ({
      bytes: `1B 5B '${letter}'`,
      meaning: `Cursor ${directions[index]}`,
      action,
    })),
    { bytes: "1B 2A n", meaning: "Brightness", action: setLight, choices: eitherDigit(1, BRIGHTNESS_LEVELS) },
    { bytes: "1B 5F n", meaning: "Hide or show the cursor", action: setCursorStyle, choices: CURSOR_STATES },
    {
      bytes: "1B 66 n",
      meaning: "National set, by letter",
      action: selectNationalSet,
      choices: byLetter(CD5220_SETS, nationalSet),
    },
    {
      bytes: "1B 63 n",
      meaning: "Code page, by letter",
      action: selectPage,
      choices: byLetter(CD5220_PAGES, page),
    },
  ];
}

const CD5220_WINDOW: Command[] = [
  { bytes: "1B 57 [01 31] ..{3}", meaning: "Set the scroll window", action: setRowWindow },
  {
    bytes: "1B 57 [00 30] (00-14 00-14 00-02)?",
    meaning: "Cancel the scroll window",
    action: cancelWindow,
    backtracks: true,
  },
];

const DSP_FRAME = skipped("04 01 (20-FF{1,3} | 46 ..) 17", "DSP-800 frame");

const START_MESSAGE: Command = {
  bytes: "1B 4D",
  meaning: "Store a CDP start message of 32 bytes",
  action: skipBytes,
  value: START_MESSAGE_BYTES,
};

/** Anywhere but on a CDP, the next byte tells the two apart. */
const FONT_OR_START_MESSAGE: Command[] = [
  styling("1B 4D [00-02 30-32]", "Printer font"),
  { ...START_MESSAGE, bytes: "1B 4D 20-FF", value: START_MESSAGE_BYTES - 1 },
];

/** Last in a table. */
export const PASSED_OVER: Command[] = [
  ...USER_GLYPHS,
  styling("1F 72 ..", "Reverse text"),
  skipped("1F 40", "Self-test"),
  styling("1F 23 .. ..", "Annunciator"),
  skipped("1F 76 ..", "DTR signal"),
  { bytes: "1F 28 41-5A .. ..", meaning: "Extended function", action: skipLongCounted, value: 1 },
  skipped("1B 23 ..", "Switch command set"),
  skipped("1B [64 73] ..", "Load or save user glyphs"),
  ...FONT_OR_START_MESSAGE,
  skipped("1B 46", "CDP firmware download"),
  ...PRINTER_COMMANDS,
  VENDOR_FRAME,
  stray("02 05 20-FF{0,2}"),
  STRAY_SEQUENCE,
  // A page may be 1B or 1F, so nothing shows that `ESC t` was cut off.
  cutOff("1B [23 25 2A 3D 3F 52 5B 5F 63 64 66 73] | 1F [23 43 58 72 76]", 2),
  outOfRange("1B [2A 3D 52 5F 63 66 74] .. | 1F [43 45 58] .. | 1F [54 5E] .. .."),
  stray("1B 5B .. | [1B 1F] 20-FF"),
];

/** What a till of this family sends only to its display. */
export const EPSON_REDRAW = `${CLEAR_AND_MORE} | (1F 24 | 1B 6C) 01-28 01-04 | 1F 43 00-01 | 1B 51 40-44`;

function mixed(title: string, window: Command[], evidence: DialectEvidence): Dialect {
  return {
    title,
    evidence,
    modes: (vocabulary, hasPrinter = false) => [
      [
        Mode.Commands,
        [
          ...text(vocabulary),
          ...window,
          ...epsonCommands(vocabulary),
          ...cd5220Commands(vocabulary),
          skipped("1B 56", "CDP version query"),
          DSP_FRAME,
          ...PASSED_OVER,
        ],
      ],
      printerMode(hasPrinter, { redraw: EPSON_REDRAW }),
      printerOnMode(hasPrinter, EPSON_REDRAW),
      GLYPH_WIDTH_MODE,
    ],
  };
}

export const ESCPOS = mixed("Epson DM-D (ESC/POS)", [EPSON_WINDOW], {
  typical: "1F | 1B [52 57 74]",
  // These are more likely Logic Controls' reset, and a word that begins with B, E or T.
  ordinary: "1F 42",
  borrowed: "1F [45 54] 41-7A",
});
export const CD5220 = mixed("Partner CD5220", CD5220_WINDOW, {
  typical: "1B [11-13 2A 51 5B 5F 63 66 6C]",
  // A line that is only a number is more likely an LED display's.
  ordinary: "1B 51 41 [20 2B-2E 30-39]* 0D",
  // Tills that mix the two sets are set up for Epson's.
  borrowed: "1F",
});

export const CDP: Dialect = {
  title: "CDP",
  evidence: { typical: "1F [00-0F 24 42 43] | 1B 56" },
  scrollMode: ScrollMode.Vertical,
  glyphs: () => YEN_ASCII_WITH_EURO,
  answers: true,
  modes: (vocabulary, hasPrinter = false) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary),
        ...BASIC_EPSON,
        { bytes: "1B 56", meaning: "Version query", action: replyVersion },
        START_MESSAGE,
        DSP_FRAME,
        EPSON_WINDOW,
        ...MARKS,
        ...PASSED_OVER.filter((command) => !FONT_OR_START_MESSAGE.includes(command)),
      ],
    ],
    printerMode(hasPrinter, { redraw: EPSON_REDRAW }),
    GLYPH_WIDTH_MODE,
  ],
};
