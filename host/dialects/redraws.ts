// The simplest way in which a till replaces its screen, in each dialect. For samples and typed screens.
import type { DialectName } from "./index";

/** Takes the rows of a screen that is `columns` wide. Gives them as raw bytes are typed in the workbench. */
type Redraw = (rows: string[], columns: number) => string;

/** `start` puts the cursor at the start of a row, counted from 1. */
function byRow(start: (row: number) => string, end = ""): Redraw {
  return (rows) => rows.map((text, index) => `${start(index + 1)}${text}${end}`).join("");
}

/** For a dialect whose commands reach only the upper and the lower row. */
function twoRows(redraw: Redraw): Redraw {
  return (rows, columns) => redraw(rows.slice(0, 2), columns);
}

const AFTER_CLEAR = byRow((row) => (row === 1 ? "<CLR>" : "<CR LF>"));

/** In an LCD controller's memory, rows 3 and 4 follow rows 1 and 2. */
function lcdFrames(rows: string[], columns: number): string {
  const starts = [0x80, 0xc0, 0x80 + columns, 0xc0 + columns];
  const frames = rows.map((text) => text.replace(/./g, "<E7 44>$&<7E>"));
  return byRow((row) => `<E7 43 ${starts[row - 1].toString(16).toUpperCase()} 7E>`)(frames, columns);
}

/** A display of digits gets the amount of the last row, with the lamp for its label. */
function digits(rows: string[]): string {
  const words = (rows.findLast((row) => row.trim() !== "") ?? "").trim().split(/ +/);
  const lamp = ["price", "total", "paid", "change"].indexOf(words[0].toLowerCase()) + 1;
  return `<ESC>s${lamp}<ESC>QA${words.at(-1)}<CR>`;
}

export const REDRAWS: Record<DialectName, Redraw> = {
  escpos: AFTER_CLEAR,
  cd5220: twoRows(byRow((row) => `<ESC>Q${"AB"[row - 1]}`, "<CR>")),
  "logic-controls": byRow((row) => (row === 1 ? "<US DC1>" : "<CR LF>")),
  aedex: twoRows(byRow((row) => `!#${row}`, "<CR>")),
  utc: twoRows(byRow((row) => `<ESC>u${"AB"[row - 1]}`, "<CR>")),
  text: AFTER_CLEAR,
  cd109: digits,
  mcrs232a: lcdFrames,
  horter: byRow((row) => `\\GO:0${row},01;`),
  cdp: byRow((row) => (row === 1 ? "<US 01 CLR>" : "<CR LF>")),
  bd202: byRow((row) => (row === 1 ? "<EOT SOH>P1<ETB>" : "<CR LF>")),
  "bd202-escpos": AFTER_CLEAR,
  vt100: byRow((row) => `<ESC>[${row};1H`),
  adm787: twoRows(byRow((row) => (row === 1 ? "<SO>" : "<SI>"), "<CR>")),
};
