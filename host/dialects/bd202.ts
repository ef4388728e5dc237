// The BD-202 and the DSP-800. A frame can switch the display to ESC/POS, and no bytes of the two
// modes clash, so one table covers both.
import {
  acceptFrame,
  blinkFrame,
  clearFrame,
  deviceFrame,
  lightFrame,
  nationalSetFrame,
  pageFrame,
  playFrame,
  positionFrame,
  refuseFrame,
  resetFrame,
  saveFrame,
} from "../../shared/till/actions/bd202";
import { selectNationalSet, selectWholePage } from "../../shared/till/actions/characters";
import { reset } from "../../shared/till/actions/common";
import { Mode } from "../../shared/till/decoder-state";
import { BRIGHTNESS_LEVELS, GLYPH_WIDTH_MODE, text } from "./common";
import { fromByte, type Command, type Dialect, type Vocabulary } from "./dialect";
import {
  BASIC_EPSON,
  codePages,
  DSP_SETS,
  EPSON_EFFECTS,
  EPSON_REDRAW,
  EPSON_WINDOW,
  MARKS,
  PASSED_OVER,
} from "./escpos";
import { PRINTER_OFF, PRINTER_ON, printerMode, printerOnMode } from "./printer";
import { DSP800_PAGES } from "../text/characters/code-pages";

const POSITION = "31-58";

const SELECT_DEVICE: Command = {
  bytes: "04 01 3D n 17",
  meaning: "Select the printer or the display",
  action: deviceFrame,
  choices: fromByte(0x31, [1, 2]),
};

function commands(vocabulary: Vocabulary): Command[] {
  const sets = DSP_SETS.map(vocabulary.nationalSet);
  const pages = DSP800_PAGES.map(vocabulary.page);
  return [
    ...text(vocabulary),
    { bytes: `04 01 50 ${POSITION} 17`, meaning: "Cursor to a position", action: positionFrame },
    { bytes: `04 01 43 ${POSITION} ${POSITION} 17`, meaning: "Clear a range", action: clearFrame },
    {
      bytes: "04 01 49 n 17",
      meaning: "National set",
      action: nationalSetFrame,
      choices: fromByte(0x30, sets),
    },
    { bytes: "04 01 49 n 17", meaning: "Code page", action: pageFrame, choices: fromByte(0x3d, pages) },
    { bytes: "04 01 53 31-33 17", meaning: "Save the screen as a layer", action: saveFrame },
    { bytes: "04 01 44 31-37 31-33 17", meaning: "Play layers", action: playFrame },
    {
      bytes: "04 01 (42 31-37 4E | 4D 30-38 | 40) 17",
      meaning: "Baud rate, command mode or self-test: acknowledged only",
      action: acceptFrame,
    },
    { bytes: "04 01 58 17", meaning: "Defaults, with no answer", action: reset },
    { bytes: "04 01 25 17", meaning: "Reset", action: resetFrame },
    {
      bytes: "04 01 41 n 17",
      meaning: "Brightness",
      action: lightFrame,
      choices: fromByte(0x31, BRIGHTNESS_LEVELS),
    },
    { bytes: "04 01 46 .. 17", meaning: "Blink", action: blinkFrame },
    SELECT_DEVICE,
    {
      bytes: "04 01 [00-03 05-16 18-1A 1C-1E 20-FF]{0,6} 17",
      meaning: "Malformed frame",
      action: refuseFrame,
      backtracks: true,
      stray: true,
    },
    {
      bytes: "04 01 (20-FF 20-FF? | 42-44 20-FF{2} | 46 ..)?",
      meaning: "Cut-off frame",
      action: refuseFrame,
      stray: true,
    },
    PRINTER_ON,
    PRINTER_OFF,
    ...BASIC_EPSON,
    ...EPSON_EFFECTS,
    EPSON_WINDOW,
    {
      bytes: "1B 52 n",
      meaning: "National set",
      action: selectNationalSet,
      choices: { ...fromByte(0, sets), ...fromByte(0x30, sets) },
    },
    {
      bytes: "1B 52 n",
      meaning: "Code page",
      action: selectWholePage,
      choices: { ...fromByte(13, pages), ...fromByte(0x3d, pages) },
    },
    codePages(vocabulary),
    ...MARKS,
    ...PASSED_OVER,
  ];
}

const REDRAW = `${EPSON_REDRAW} | 04 01 [43 50] ${POSITION}`;

function modes(vocabulary: Vocabulary, hasPrinter = false): [Mode, Command[]][] {
  return [
    [Mode.Commands, commands(vocabulary)],
    printerMode(hasPrinter, { exits: [SELECT_DEVICE], redraw: REDRAW }),
    printerOnMode(hasPrinter, REDRAW),
    GLYPH_WIDTH_MODE,
  ];
}

export const BD202: Dialect = {
  title: "BD-202 and DSP-800",
  evidence: { typical: "04 01" },
  modes,
  answers: true,
};
export const BD202_ESCPOS: Dialect = {
  title: "BD-202 in ESC/POS mode",
  evidence: { typical: "1F [00-0F 24 3A 42 45 5E] | 1B [52 57]" },
  modes,
};
