// How a till writes a 20x2 screen in each dialect, written from the manuals and apart from the encoders.
import { bytes } from "./traffic";

const lcdFrames = (text) => [...text].map((character) => `<E7 44>${character}<7E>`).join("");

const TILLS = {
  escpos: ([a, b]) => `<1F 43 00 0C>${a}<1F 24 01 02>${b}`,
  cd5220: ([a, b]) => `<1B>QA${a}<0D 1B>QB${b}<0D>`,
  "logic-controls": ([a, b]) => `<11 14 10>00<00>${a}<00 10>20<00>${b}<00>`,
  aedex: ([a, b]) => `!#1${a}<0D>!#2${b}<0D>`,
  utc: ([a, b]) => `<1B>uA${a}<0D 1B>uB${b}<0D>`,
  text: ([a, b]) => `<0C>${a}<0D 0A>${b}<0D 0A>`,
  cd109: ([, b]) => `<1B>s2<1B>QA${b.split(" ").at(-1)}<0D>`,
  mcrs232a: ([a, b]) => `<E7 43 80 7E>${lcdFrames(a)}<E7 43 C0 7E>${lcdFrames(b)}`,
  horter: ([a, b]) => `\\GO:01,01;${a}\\GO:02,01;${b}`,
  cdp: ([a, b]) => `<1F 01 0B>${a}${b}`,
  bd202: ([a, b]) => `<04 01>P1<17>${a}<04 01>PE<17>${b}`,
  "bd202-escpos": ([a, b]) => `<0B>${a}${b}`,
  vt100: ([a, b]) => `<1B>[2J<1B>[1;1H${a}<1B>[2;1H${b}`,
  adm787: ([a, b]) => `<0E>${a}<0D 0F>${b}<0D>`,
};

export const DIALECT_NAMES = Object.keys(TILLS);
export const tillBytes = (dialect, rows) => bytes(TILLS[dialect](rows));

export const row = (left, right = "", width = 20) => left.padEnd(width - right.length) + right;

const GOODS = ["Whole milk 1L", "Rye bread", "Apples 1kg", "Coffee 500g", "Butter 250g", "Eggs x10", "Tea"];

/** The `n`th screen of an endless sale. No two have the same total. */
export function saleScreen(n) {
  return [
    row(GOODS[n % GOODS.length], (((n * 37) % 990) / 100 + 0.1).toFixed(2)),
    row("Total", (n * 1.37 + 1).toFixed(2)),
  ];
}

/** What a 20x2 text display should show for rows that a till sent in this dialect. */
export function shownFor(dialect, rows) {
  return dialect === "cd109" ? [rows[1], row("")] : rows;
}

export const DISPLAYS = {
  cd109: { type: "cd109" },
  mcrs232a: { type: "mcrs232a" },
  horter: { type: "horter" },
  "horter-i2c": { type: "horter", i2c: 0x60 },
  cdp: { type: "cdp" },
  bd202: { type: "bd202" },
  "bd202-escpos": { type: "bd202-escpos" },
};
