import { Ascii } from "../../shared/base/ascii";
import { Mode } from "../../shared/till/decoder-state";
import { endLine, formFeed, writeFigure, writeLineText } from "../../shared/till/actions/text";
import { moveRight } from "../../shared/till/terminal/cursor";
import { rubOut } from "../../shared/till/terminal/editing";
import { PADDING, stray, text, TEXT, VENDOR_FRAME } from "./common";
import type { Dialect } from "./dialect";
import { PRINTER_PREAMBLE } from "./printer";
import { TERMINAL_SEQUENCES } from "./vt100";
import { ScrollMode } from "../../shared/screen/scroll-mode";

export const PLAIN_TEXT: Dialect = {
  title: "Plain text lines",
  evidence: { typical: "[0A 0D]", borrowed: "1B 5B", isPlainText: true },
  usualSettings: { encoding: "utf8" },
  scrollMode: ScrollMode.Vertical,
  opensWithText: true,
  resumeAt: "[0A 0C 0D]",
  modes: (vocabulary) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary, "[20-2B 2F 3A-7F]", writeLineText),
        { bytes: "[2C-2E 30-39]", meaning: TEXT, action: writeFigure },
        {
          bytes: "n",
          meaning: "End of a line",
          action: endLine,
          choices: { "[0D]": Ascii.CR, "[0A]": Ascii.LF },
        },
        { bytes: "0C", meaning: "Clear the screen", action: formFeed },
        { bytes: "08", meaning: "Cursor left, and erase", action: rubOut },
        { bytes: "09", meaning: "Cursor right", action: moveRight },
        PADDING,
        VENDOR_FRAME,
        ...TERMINAL_SEQUENCES,
        ...PRINTER_PREAMBLE,
        stray("1B 20-FF"),
      ],
    ],
  ],
};
