// The simplest way in which a till replaces its screen, in each dialect. For samples.
import type { DialectName } from "./index";

/** Takes two rows, or one for a screen of one. Gives them as they are typed in the workbench. */
type Redraw = (rows: string[]) => string;

/** `start` puts the cursor at the start of a row, counted from 1. */
function byRow(start: (row: number) => string, end = ""): Redraw {
  return (rows) => rows.map((text, index) => `${start(index + 1)}${text}${end}`).join("");
}

const AFTER_CLEAR = byRow((row) => (row === 1 ? "<CLR>" : "<CR LF>"));

function lcdFrames(text: string): string {
  return text.replace(/./g, "<E7 44>$&<7E>");
}

/** A display of digits gets the amount of the last row, with the lamp for its label. */
function digits(rows: string[]): string {
  const words = rows.at(-1)!.split(/ +/);
  const lamp = ["Price", "Total", "Paid", "Change"].indexOf(words[0]) + 1;
  return `<ESC>s${lamp}<ESC>QA${words.at(-1)}<CR>`;
}

export const REDRAWS: Record<DialectName, Redraw> = {
  escpos: AFTER_CLEAR,
  cd5220: byRow((row) => `<ESC>Q${"AB"[row - 1]}`, "<CR>"),
  "logic-controls": byRow((row) => (row === 1 ? "<US DC1>" : "<CR LF>")),
  aedex: byRow((row) => `!#${row}`, "<CR>"),
  utc: byRow((row) => `<ESC>u${"AB"[row - 1]}`, "<CR>"),
  text: AFTER_CLEAR,
  cd109: digits,
  mcrs232a: (rows) => byRow((row) => `<E7 43 ${row === 1 ? "80" : "C0"} 7E>`)(rows.map(lcdFrames)),
  horter: byRow((row) => `\\GO:0${row},01;`),
  cdp: byRow((row) => (row === 1 ? "<US 01 CLR>" : "<CR LF>")),
  bd202: byRow((row) => (row === 1 ? "<EOT SOH>P1<ETB>" : "<CR LF>")),
  "bd202-escpos": AFTER_CLEAR,
  vt100: byRow((row) => `<ESC>[${row};1H`),
  adm787: byRow((row) => (row === 1 ? "<SO>" : "<SI>"), "<CR>"),
};
