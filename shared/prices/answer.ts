// The answer to a scan. It is kept as a name and numbers, and drawn for each display at that display's size.
import { quotient } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import { smaller } from "../base/bounds";
import { byteAt, copyBytes, createBytes, fillBytes, sizeOf, type Bytes } from "../base/bytes/index";
import { Mark, peekImage, readNumber, readText, type StoredImage } from "../base/store/image";
import { figureLength, putFigure } from "../screen/figure";
import { AmountState, setAmount } from "../screen/known-amount";
import { Label, type Currency } from "../screen/lamps";
import type { Screen } from "../screen/screen";
import { Measure, type Marking } from "./barcodes/marking";
import { LARGEST_AMOUNT, priceOfQuantity } from "./money";
import { PRICE_DIGITS } from "./search";

const NO_AMOUNT = -1;
/** A long amount is believed up to this many times the listed price, as for a whole ham. */
const MOST_TIMES_LISTED = 20;

export interface AnswerPlan {
  /** Of the longest name or message. */
  readonly width: number;
  readonly priceDecimals: number;
  readonly decimalMark: number;
  /** 0 for none. */
  readonly groupMark: number;
  readonly currencyBefore: Bytes;
  readonly currencyAfter: Bytes;
  readonly currencyLamp: Currency;
  /** Such as " kg", " pcs" and "/kg". */
  readonly weightUnit: Bytes;
  readonly countUnit: Bytes;
  readonly perWeight: Bytes;
  readonly priceWord: Bytes;
  readonly unknownWords: Bytes;
  readonly againWords: Bytes;
  readonly noCatalogWords: Bytes;
  readonly tooLargeWords: Bytes;
}

export interface Answer {
  /** A product's name, or a message. */
  readonly title: Bytes;
  titleLength: number;
  /** In units of its last digit. */
  value: number;
  decimals: number;
  /** The amount is the price of one unit of weight, and not what the shopper will pay. */
  isPerWeight: boolean;
  /** The weight or the count that the amount is for. The unit is undefined if there is none. */
  quantity: number;
  quantityDecimals: number;
  quantityUnit: Bytes | undefined;
}

export function createAnswer(style: AnswerPlan): Answer {
  return {
    title: createBytes(style.width),
    titleLength: 0,
    value: NO_AMOUNT,
    decimals: 0,
    isPerWeight: false,
    quantity: 0,
    quantityDecimals: 0,
    quantityUnit: undefined,
  };
}

function place(cells: Bytes, at: number, text: Bytes): void {
  copyBytes(cells, at, text, 0, sizeOf(text));
}

export function answerWithWords(answer: Answer, words: Bytes): void {
  place(answer.title, 0, words);
  answer.titleLength = sizeOf(words);
  answer.value = NO_AMOUNT;
}

/** Takes the product whose price the catalogue is at. `checkAmount` must follow. */
export function answerWithProduct(answer: Answer, style: AnswerPlan, catalog: StoredImage): void {
  answer.value = readNumber(catalog, PRICE_DIGITS);
  answer.decimals = style.priceDecimals;
  answer.quantityUnit = undefined;
  answer.titleLength = readText(catalog, answer.title, 0);
  answer.isPerWeight = peekImage(catalog) !== Mark.Record;
  if (answer.isPerWeight) answer.titleLength = smaller(answer.titleLength, readNumber(catalog, 1));
}

/** The catalogue stores an amount above the largest for a product that has no price. */
export function checkAmount(answer: Answer, style: AnswerPlan): void {
  if (answer.value > LARGEST_AMOUNT) answerWithWords(answer, style.tooLargeWords);
}

/** Turns a product's price into what the shopper will pay for an item with this marking. */
export function applyMarking(answer: Answer, style: AnswerPlan, marking: Marking): void {
  const listed = answer.value;
  const measure =
    marking.measure === Measure.NetWeight && answer.isPerWeight ? Measure.Weight : marking.measure;
  if (measure === Measure.None) return;
  if (measure >= Measure.LongAmount) {
    // A label's own price is never rounded.
    answer.value = marking.value;
    for (answer.decimals = marking.decimals; answer.decimals < style.priceDecimals; answer.decimals++)
      answer.value = priceOfQuantity(answer.value, 10, 0);
    // "5.000" could be read as five thousand.
    for (; answer.decimals > style.priceDecimals && answer.value % 10 === 0; answer.decimals--)
      answer.value = quotient(answer.value, 10);
    answer.isPerWeight = false;
    const isBelieved = listed <= LARGEST_AMOUNT && quotient(answer.value, MOST_TIMES_LISTED) <= listed;
    if (measure === Measure.LongAmount && !isBelieved) answer.value = LARGEST_AMOUNT + 1;
  } else if (measure === Measure.Weight || (measure === Measure.Count && !answer.isPerWeight)) {
    // A label that was printed with nothing on the scale asks for the price of one unit.
    answer.isPerWeight = measure === Measure.Weight && marking.value === 0;
    if (marking.value === 0) return;
    answer.value = priceOfQuantity(answer.value, marking.value, marking.decimals);
    answer.quantity = marking.value;
    answer.quantityDecimals = marking.decimals;
    answer.quantityUnit = measure === Measure.Weight ? style.weightUnit : style.countUnit;
  } else answer.value = LARGEST_AMOUNT + 1;
}

/** A title that is cut ends in a letter, so that no part of a number is left. */
function drawTitle(answer: Answer, cells: Bytes, room: number): void {
  let length = answer.titleLength;
  if (length > room) {
    length = room;
    while (length > 0 && byteAt(answer.title, length - 1) < Ascii.A) length--;
  }
  if (length > 0) copyBytes(cells, 0, answer.title, 0, length);
}

/** One space after a digit would read as grouping, and one after a dash as a sign. */
function gapAfterTitle(answer: Answer): number {
  return answer.titleLength > 0 && byteAt(answer.title, answer.titleLength - 1) < Ascii.A ? 2 : 1;
}

/** The currency gives way to a word for the price. Returns the cells left before the amount. */
function drawAmount(answer: Answer, style: AnswerPlan, screen: Screen, end: number): number {
  const cells = screen.cells;
  const unitCells = answer.isPerWeight ? sizeOf(style.perWeight) : 0;
  let room = screen.columns - unitCells;
  let groupMark = style.groupMark;
  if (figureLength(answer.value, answer.decimals, groupMark) > room) groupMark = 0;
  const length = figureLength(answer.value, answer.decimals, groupMark);
  room -= length;
  if (room < 0) {
    fillBytes(cells, end - screen.columns, end, Ascii.Minus);
    return 0;
  }
  end -= unitCells;
  if (answer.isPerWeight) place(cells, end, style.perWeight);
  const wordCells = screen.rows > 1 && sizeOf(style.priceWord) < room ? sizeOf(style.priceWord) + 1 : 0;
  const currencyCells = sizeOf(style.currencyBefore) + sizeOf(style.currencyAfter);
  if (wordCells + currencyCells <= room) {
    room -= currencyCells;
    end -= sizeOf(style.currencyAfter);
    place(cells, end, style.currencyAfter);
    place(cells, end - length - sizeOf(style.currencyBefore), style.currencyBefore);
  }
  putFigure(cells, end, answer.value, answer.decimals, style.decimalMark, groupMark);
  return room;
}

/** Writes the quantity and then the word for the price, each if it has room and a space after it. */
function drawCaption(answer: Answer, style: AnswerPlan, cells: Bytes, at: number, end: number): void {
  const unit = answer.quantityUnit;
  const figureEnd = at + figureLength(answer.quantity, answer.quantityDecimals, style.groupMark);
  if (unit !== undefined && figureEnd + sizeOf(unit) < end) {
    putFigure(cells, figureEnd, answer.quantity, answer.quantityDecimals, style.decimalMark, style.groupMark);
    place(cells, figureEnd, unit);
    at = figureEnd + sizeOf(unit) + 1;
  }
  if (at + sizeOf(style.priceWord) < end) place(cells, at, style.priceWord);
}

/** `screen` is blank. Digits alone cannot say that a price is for a unit of weight, so they are given none. */
export function drawAnswer(answer: Answer, style: AnswerPlan, screen: Screen): void {
  const width = screen.columns;
  const known = screen.amount;
  if (known !== undefined) {
    setAmount(known, answer.value, answer.decimals, Label.Price);
    known.currency = style.currencyLamp;
    if (answer.value === NO_AMOUNT || answer.isPerWeight) known.state = AmountState.None;
  }
  if (answer.value === NO_AMOUNT) drawTitle(answer, screen.cells, width);
  else if (screen.rows > 1) {
    drawTitle(answer, screen.cells, width);
    drawCaption(answer, style, screen.cells, width, width + drawAmount(answer, style, screen, 2 * width));
  } else drawTitle(answer, screen.cells, drawAmount(answer, style, screen, width) - gapAfterTitle(answer));
}
