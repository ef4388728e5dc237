// The displays as the page offers them. This runs when the page is bundled, so that they are there at once.
import { configure } from "../config/load";
import { DISPLAYS, type DisplayType } from "../displays/index";
import { keysOf } from "../support/fields";
import type { DisplayLook } from "../web/page/protocol";

interface DisplayHelp {
  shape: "pole" | "digits" | "module";
  /** What the picture's glass shows. */
  screen: string[];
  /** How an installer tells it from the others. */
  clue: string;
}

export interface DisplayChoice extends DisplayHelp {
  type: string;
  title: string;
  look: DisplayLook;
  sizes: readonly string[];
  /** Empty for a display that is only on I2C. */
  bauds: readonly number[];
  /** Its `i2c` settings, the likeliest first. Empty for a display that is only on a serial line. */
  addresses: number[];
}

/** The commonest come first. */
const HELP: Record<DisplayType, DisplayHelp> = {
  escpos: {
    shape: "pole",
    screen: ["EPSON", "ESC/POS"],
    clue: "Its label or start-up screen says Epson or ESC/POS. Epson DM-D, Bixolon, Posiflex and many others.",
  },
  cd5220: {
    shape: "pole",
    screen: ["Command: CD5220", "9600,N,8,1"],
    clue: "Its label or start-up screen says CD5220. Partner Tech, Firich and many copies.",
  },
  "logic-controls": {
    shape: "pole",
    screen: ["LOGIC CONTROLS", "Bematech"],
    clue: "Made by Logic Controls or Bematech, such as the LD9000 and the PD3000.",
  },
  aedex: {
    shape: "pole",
    screen: ["Command: AEDEX", "9600,N,8,1"],
    clue: "Its start-up screen says AEDEX. The commands in its manual start with !#.",
  },
  vt100: {
    shape: "pole",
    screen: ["Wincor Nixdorf", "BA63"],
    clue: "A BA63 or BA66 by Wincor Nixdorf. The commands in its manual start with ESC [.",
  },
  bd202: {
    shape: "pole",
    screen: ["BD-202", ""],
    clue: "Its label says BD-202. It has a DB9 female plug with a power jack.",
  },
  "bd202-escpos": {
    shape: "pole",
    screen: ["BD-202", "ESC/POS"],
    clue: "A BD-202 that somebody has switched to its ESC/POS mode.",
  },
  cdp: {
    shape: "pole",
    screen: ["CDP", ""],
    clue: 'Its manual has the title "CDP Protocol". It is a 20x2 tube or a 16x2 LCD.',
  },
  cd109: {
    shape: "digits",
    screen: ["1234567.89"],
    clue: "Nine digits, with lamps for the amount's kind, three currencies and a thank-you.",
  },
  led8: {
    shape: "digits",
    screen: ["123456.78"],
    clue: "Eight digits and four lamps. It is built into many Chinese tills.",
  },
  hd44780: {
    shape: "module",
    screen: ["LCD 1602 or 2004", "GND VCC SDA SCL"],
    clue: "A small board on its back has four pins (GND, VCC, SDA, SCL) and a contrast trimmer.",
  },
  horter: {
    shape: "module",
    screen: ["Horter", "RS-232 or I2C"],
    clue: "The board on its back has a jumper 1, and the solder bridges 1, 2 and 4.",
  },
  mcrs232a: {
    shape: "module",
    screen: ["Midas", "Vcc Rx Tx GND"],
    clue: "A board of 58 by 27 mm on its back has four pins: Vcc, Rx, Tx and GND.",
  },
};

export function displayChoices(): DisplayChoice[] {
  return keysOf(HELP).map((type) => {
    const record = DISPLAYS[type];
    const { facts, bus } = record;
    const [display] = configure({ board: "rp2040", displays: [{ type }] }).displays;
    return {
      ...HELP[type],
      type,
      title: facts.title,
      look: { style: record.look(display), columns: display.columns, rows: display.rows },
      sizes: facts.sizes,
      bauds: facts.bauds,
      addresses: bus?.addresses.map((address) => bus.settingOf(address)) ?? [],
    };
  });
}
