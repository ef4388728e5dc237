// AEDEX and UTC's enhanced mode: an attention code, a letter or a digit, text, and CR.
import { Mode } from "../../shared/till/decoder-state";
import { changeAttention, enterMode, seekAttention, toPrinter } from "../../shared/till/actions/flow";
import { rowCommandValue, writeAllRows, writeRow } from "../../shared/till/actions/text";
import { writeUtcRow, writeUtcText } from "../../shared/till/actions/utc";
import { setClockText, showClock } from "../../shared/till/effects/clock";
import { scrollEndlessly, scrollOnce } from "../../shared/till/effects/marquee";
import { eraseToRowEnd, eraseToScreenEnd } from "../../shared/till/terminal/editing";
import { LINE, PADDING, skipped, stray, STRAY_SEQUENCE, styling, text, VENDOR_FRAME } from "./common";
import type { Command, Dialect, Vocabulary } from "./dialect";
import { cellPositions, STANDARD, TIME } from "./logic-controls";
import { countedFunction, PRINTER_DATA } from "./printer";

/** Any two bytes, but not those that come between commands first. */
const ATTENTION = "[01-09 0B 0C 0E-FF] ..";

/** AEDEX numbers its commands 31 to 39, UTC the same ones 41 to 49, and some makers take both. */
function commands(attention: string): Command[] {
  const prefixBytes = attention === "" ? 1 : 3;
  const keyed = (key: number, rest: string): string => `${attention} [3${key} 4${key}] ${rest}`.trim();
  return [
    {
      bytes: keyed(4, LINE),
      meaning: "Marquee in row 1",
      action: scrollEndlessly,
      value: rowCommandValue(0, prefixBytes),
    },
    {
      bytes: keyed(5, `${TIME} 0D`),
      meaning: "Set and show the clock",
      action: setClockText,
      value: prefixBytes,
    },
    { bytes: keyed(5, "0D"), meaning: "Show the clock", action: showClock },
    {
      bytes: keyed(6, LINE),
      meaning: "Marquee in row 1, once",
      action: scrollOnce,
      value: rowCommandValue(0, prefixBytes),
    },
    {
      bytes: keyed(8, `${ATTENTION} 0D`),
      meaning: "Change the attention code",
      action: changeAttention,
      value: prefixBytes,
    },
    {
      bytes: keyed(9, LINE),
      meaning: "Write all rows",
      action: writeAllRows,
      value: rowCommandValue(0, prefixBytes),
    },
    stray(`${attention} [30-39 41-49] ${LINE}`),
  ];
}

const ADDRESSED_ROWS: Command[] = [1, 2].map((row) => ({
  bytes: `[3${row} 4${row}] ${LINE}`,
  meaning: `Write row ${row}`,
  action: writeRow,
  value: rowCommandValue(row - 1, 1),
}));

function utcRows({ cell, columns }: Vocabulary): Command[] {
  const prefix = "1B 75 [31-32 41-42]";
  return [
    {
      bytes: `${prefix} (${cell}){${columns}} 20-FF*`,
      meaning: "Write row 1 or 2, which ends when it is full",
      action: writeUtcRow,
      streams: true,
    },
    {
      bytes: `${prefix} 20-FF* 00* [0D 1B]`,
      meaning: "Write row 1 or 2, up to CR or the next ESC",
      action: writeUtcRow,
    },
  ];
}

const LEAVE_ENHANCED: Command = {
  bytes: "1B (0F 0D | 1E 0D?)",
  meaning: "Standard mode",
  action: enterMode,
  value: Mode.Commands,
};

function attentiveModes(...exits: Command[]): [Mode, Command[]][] {
  const between: Command = { bytes: "[00 0A 0D]", meaning: "Between commands", action: toPrinter };
  const seek: Command = {
    bytes: ATTENTION,
    meaning: "Attention code",
    action: seekAttention,
  };
  return [
    [
      Mode.Inattentive,
      [
        ...exits.map((exit) => ({ ...exit, backtracks: true })),
        between,
        seek,
        { ...PRINTER_DATA, bytes: "..", streams: false },
      ],
    ],
    [Mode.Addressed, [...ADDRESSED_ROWS, ...commands("")]],
  ];
}

export const AEDEX: Dialect = {
  title: "AEDEX",
  evidence: { typical: "[30-39 40-49]" },
  modes: () => attentiveModes(),
};

/** Both modes are understood at once, since a display may have been set up for either. */
export const UTC: Dialect = {
  title: "UTC standard and enhanced",
  evidence: { typical: "[10-14 18 19 1E] | 1B 75" },
  modes: (vocabulary) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary, "20-7F", writeUtcText),
        ...STANDARD,
        PADDING,
        VENDOR_FRAME,
        ...cellPositions("0F-10", vocabulary),
        { bytes: "18", meaning: "Erase to the end of the row", action: eraseToRowEnd },
        { bytes: "19", meaning: "Erase to the end of the screen", action: eraseToScreenEnd },
        styling("1A ..", "Font"),
        styling("1C-1D", "Start or end flashing text"),
        skipped("1B 64", "Enhanced mode"),
        LEAVE_ENHANCED,
        ...utcRows(vocabulary),
        ...commands("1B 75"),
        countedFunction("1B"),
        styling("1B 74 ..", "Printer code page"),
        STRAY_SEQUENCE,
        stray("1B 20-FF"),
      ],
    ],
    ...attentiveModes(LEAVE_ENHANCED),
  ],
};
