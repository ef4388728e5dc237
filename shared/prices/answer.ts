// Writes the two rows that answer a scan.
import { quotient } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import type { LabelPlan } from "./barcodes/in-store";
import { copyBytes, createBytes, fillBytes, setByte, sizeOf, type Bytes } from "../base/bytes/index";
import { markChanged, type Screen } from "../screen/screen";
import { readNumber, readText, type StoredImage } from "../base/store/image";
import { LARGEST_AMOUNT, priceOfQuantity } from "./money";
import { PRICE_DIGITS } from "./search";

/** Eight digits and their marks. */
const FIGURE_CELLS = 12;

/** No text is wider than `width`. */
export interface AnswerPlan {
  readonly width: number;
  readonly priceDecimals: number;
  readonly decimalMark: number;
  /** 0 for none. */
  readonly groupMark: number;
  readonly currencyBefore: Bytes;
  readonly currencyAfter: Bytes;
  readonly priceWord: Bytes;
  readonly unknownWords: Bytes;
  readonly againWords: Bytes;
  readonly noCatalogWords: Bytes;
  readonly tooLargeWords: Bytes;
}

export interface Writer {
  readonly style: AnswerPlan;
  readonly figure: Bytes;
}

export function createWriter(style: AnswerPlan): Writer {
  return { style, figure: createBytes(FIGURE_CELLS) };
}

function clearAnswer(style: AnswerPlan, screen: Screen): void {
  screen.columns = style.width;
  screen.rows = 2;
  fillBytes(screen.cells, 0, 2 * style.width, Ascii.Space);
  markChanged(screen);
}

function place(cells: Bytes, at: number, text: Bytes): void {
  copyBytes(cells, at, text, 0, sizeOf(text));
}

export function showWords(style: AnswerPlan, screen: Screen, words: Bytes): void {
  clearAnswer(style, screen);
  place(screen.cells, 0, words);
}

/** Spells a number at the end of `writer.figure`. Returns its length. */
function spell(writer: Writer, value: number, decimals: number): number {
  let at = FIGURE_CELLS;
  for (let power = -decimals; value > 0 || power <= 0; power++) {
    let mark = 0;
    if (power === 0 && decimals > 0) mark = writer.style.decimalMark;
    if (power > 0 && power % 3 === 0) mark = writer.style.groupMark;
    if (mark !== 0) {
      at--;
      setByte(writer.figure, at, mark);
    }
    at--;
    setByte(writer.figure, at, Ascii.Zero + (value % 10));
    value = quotient(value, 10);
  }
  return FIGURE_CELLS - at;
}

/**
 * Returns how many cells are free before the amount. If the currency and the word for a price do not both
 * fit, the currency is left out, since a CD109 finds the price by that word.
 */
function placeAmount(writer: Writer, cells: Bytes, amount: number, decimals: number): number {
  const style = writer.style;
  const length = spell(writer, amount, decimals);
  const currencyCells = sizeOf(style.currencyBefore) + sizeOf(style.currencyAfter);
  let at = 2 * style.width - length;
  if (length > style.width) {
    fillBytes(cells, style.width, 2 * style.width, Ascii.Minus);
    return 0;
  }
  const hasCurrency = sizeOf(style.priceWord) + currencyCells + length < style.width;
  if (hasCurrency) {
    at -= sizeOf(style.currencyAfter);
    place(cells, at + length, style.currencyAfter);
    place(cells, at - sizeOf(style.currencyBefore), style.currencyBefore);
  }
  copyBytes(cells, at, writer.figure, FIGURE_CELLS - length, length);
  return style.width - length - (hasCurrency ? currencyCells : 0);
}

/** Returns the cells taken, which are none if it has no room. */
function placeQuantity(writer: Writer, cells: Bytes, label: LabelPlan, value: number, room: number): number {
  const length = spell(writer, value, label.valueDecimals);
  if (sizeOf(label.unit) === 0 || length + sizeOf(label.unit) >= room) return 0;
  copyBytes(cells, writer.style.width, writer.figure, FIGURE_CELLS - length, length);
  place(cells, writer.style.width + length, label.unit);
  return length + sizeOf(label.unit) + 1;
}

/** Shows the product that the search found. With an in-store label, `value` is its price, weight or count. */
export function showProduct(
  writer: Writer,
  screen: Screen,
  catalog: StoredImage,
  label: LabelPlan | undefined,
  value: number,
): void {
  const style = writer.style;
  const cells = screen.cells;
  let amount = readNumber(catalog, PRICE_DIGITS);
  if (label !== undefined)
    amount = priceOfQuantity(label.fixedPrice > 0 ? label.fixedPrice : amount, value, label.valueDecimals);
  if (amount > LARGEST_AMOUNT) return showWords(style, screen, style.tooLargeWords);
  clearAnswer(style, screen);
  // A catalogue that was compiled for a wider screen must not spill into the price's row.
  if (readText(catalog, cells, 0) > style.width) fillBytes(cells, style.width, sizeOf(cells), Ascii.Space);
  const decimals = label === undefined ? style.priceDecimals : label.amountDecimals;
  const room = placeAmount(writer, cells, amount, decimals) - sizeOf(style.priceWord) - 1;
  if (room < 0) return;
  const taken = label === undefined ? 0 : placeQuantity(writer, cells, label, value, room);
  place(cells, style.width + taken, style.priceWord);
}
