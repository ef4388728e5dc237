// Actions for a till that drives a CD109 or another LED display. Its lamps become words: the label
// and the currency beside the amount, and the thanks in the row below.
import { Ascii, isDigit } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { byteAt, copyBytes, createBytes, fillBytes, findInRange } from "../../base/bytes/index";
import { AmountState, createKnownAmount, setAmount, type KnownAmount } from "../../screen/known-amount";
import {
  Currency,
  CURRENCY_CELLS,
  hasCurrencyWord,
  Label,
  Thanks,
  THANKS_WORD,
  WORD_CELLS,
} from "../../screen/lamps";
import { setTime, showClock } from "../effects/clock";
import { beginChange, type Terminal } from "../terminal/terminal";
import { BareDigits, type Decoder, type Figures } from "../decoder-state";
import { argumentAt } from "./flow";

/** More would not fit 31 bits, nor any display of digits. */
const MOST_DIGITS = 9;
/** An LED8 takes eight digits with a point after each but the last. */
export const AMOUNT_CELLS = 15;

export function addFigures(decoder: Decoder): void {
  decoder.terminal.amount = createKnownAmount();
  decoder.terminal.screen.amount = createKnownAmount();
  decoder.figures = {
    amount: createBytes(AMOUNT_CELLS),
    length: 0,
    label: Label.None,
    currency: Currency.None,
    thanks: Thanks.Off,
    showsClock: false,
    lampFirst: false,
    lampVersion: -1,
    lampNumber: 0,
    isGreeting: false,
    bareDigits: BareDigits.Refused,
    unknownBefore: 0,
  };
}

function putWord(decoder: Decoder, at: number, word: number, cells: number): void {
  copyBytes(decoder.terminal.cells, at, decoder.plan.words, boundedProduct(word, WORD_CELLS), cells);
}

/** Anything but a plain number, such as `12-30` or `1,250`, is left to be read as text. */
function stateAmount(amount: KnownAmount, figures: Figures): void {
  const text = figures.amount;
  const from = figures.length > 0 && byteAt(text, 0) === Ascii.Minus ? 1 : 0;
  const pointAt = findInRange(text, from, figures.length, Ascii.Point, Ascii.Point);
  const decimals = pointAt < figures.length ? figures.length - pointAt - 1 : 0;
  const digits = pointAt - from + decimals;
  let isPlain = digits > 0 && digits <= MOST_DIGITS;
  let value = 0;
  for (let at = from; isPlain && at < figures.length; at++) {
    if (isDigit(byteAt(text, at))) value = boundedProduct(value, 10) + byteAt(text, at) - Ascii.Zero;
    else isPlain = at === pointAt;
  }
  setAmount(amount, from > 0 ? 0 - value : value, decimals, figures.label);
  amount.currency = figures.currency;
  amount.thanks = figures.thanks;
  if (!isPlain) amount.state = figures.length === 0 ? AmountState.None : AmountState.InText;
}

/** The terminal is always 20x2 in this dialect. */
function spellOut(decoder: Decoder, figures: Figures): void {
  const terminal = decoder.terminal;
  const amountAt = WORD_CELLS - figures.length;
  const hasCurrency = figures.length > 0 && hasCurrencyWord(figures.currency);
  const labelEnd = amountAt - (hasCurrency ? CURRENCY_CELLS + 2 : 1);
  fillBytes(terminal.cells, 0, terminal.size, Ascii.Space);
  if (figures.label !== Label.None) putWord(decoder, 0, figures.label - 1, labelEnd);
  if (hasCurrency) putWord(decoder, labelEnd + 1, THANKS_WORD + figures.currency, CURRENCY_CELLS);
  copyBytes(terminal.cells, amountAt, figures.amount, 0, figures.length);
  if (figures.thanks !== Thanks.Off)
    putWord(decoder, figures.showsClock ? 0 : WORD_CELLS, THANKS_WORD, WORD_CELLS);
  if (figures.showsClock) showClock(terminal, 0, decoder);
  stateAmount(terminal.amount!, figures);
  terminal.touched = true;
}

function replaceAmount(decoder: Decoder, figures: Figures): void {
  if (figures.isGreeting) figures.thanks = Thanks.Off;
  figures.isGreeting = figures.showsClock = false;
  figures.lampNumber = 0;
  spellOut(decoder, figures);
}

/** Shows `figures.amount` as a whole number. */
export function finishNumber(terminal: Terminal, figures: Figures, decoder: Decoder): void {
  replaceAmount(decoder, figures);
  terminal.writtenEnd = terminal.size;
  // Beside the lamp of an earlier screen, the number must wait to see whether its own follows.
  terminal.isPatch = figures.label !== Label.None && figures.lampVersion !== terminal.screen.version;
}

export function showNumber(terminal: Terminal, prefixBytes: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  let end = decoder.next - 1;
  const from = findInRange(decoder.input, decoder.at + prefixBytes, end, Ascii.Space + 1, 0xff);
  while (end > from && byteAt(decoder.input, end - 1) <= Ascii.Space) end--;
  beginChange(terminal, 0);
  // Ejeton's driver names the lamp by a bare digit.
  const lamp = decoder.previousCommand - Ascii.Zero;
  if (lamp >= Label.Price && lamp <= Label.Change) {
    figures.label = lamp;
    figures.lampVersion = terminal.screen.version;
  }
  figures.length = end - from > AMOUNT_CELLS ? AMOUNT_CELLS : end - from;
  if (end - from > AMOUNT_CELLS) fillBytes(figures.amount, 0, AMOUNT_CELLS, Ascii.Minus);
  else copyBytes(figures.amount, 0, decoder.input, from, figures.length);
  figures.bareDigits = BareDigits.Never;
  finishNumber(terminal, figures, decoder);
}

export function awaitBareDigits(figures: Figures, decoder: Decoder): void {
  figures.unknownBefore = decoder.faults.unknownBytes;
  if (figures.bareDigits !== BareDigits.Never) figures.bareDigits = BareDigits.Awaited;
}

export function blankNumber(terminal: Terminal, _value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  beginChange(terminal, 0);
  figures.length = 0;
  awaitBareDigits(figures, decoder);
  replaceAmount(decoder, figures);
  terminal.writtenEnd = 0;
  terminal.erasedEnd = terminal.size;
}

export function lightLabel(terminal: Terminal, label: Label, decoder: Decoder): void {
  const figures = decoder.figures!;
  if (terminal.writtenEnd === 0) figures.lampFirst = true;
  if (figures.lampFirst) {
    beginChange(terminal, 0);
    terminal.writtenEnd = 0;
    // The new label must not show beside the old amount while its own is on the way.
    terminal.erasedEnd = terminal.size;
  }
  terminal.isPatch = false;
  figures.lampVersion = terminal.screen.version;
  figures.label = label;
  spellOut(decoder, figures);
}

/** `ESC s`. Only Partner's displays have a fifth lamp. */
export function lightNumberedLabel(terminal: Terminal, number: number, decoder: Decoder): void {
  lightLabel(terminal, number <= Label.Change ? number : Label.None, decoder);
  decoder.figures!.lampNumber = number;
}

/** Partner ends `ESC s` with SOH, and its first lamp is the thanks, so each label has the next number. */
export function renumberLamp(_terminal: Terminal, _value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  if (figures.lampNumber === 0 || decoder.previousCommand !== Ascii.ESC) return;
  figures.label = figures.lampNumber - 1;
  figures.isGreeting = figures.label === Label.None;
  figures.thanks = figures.isGreeting ? Thanks.On : Thanks.Off;
  spellOut(decoder, figures);
}

/** The LED8's `STX L` and a flag for each lamp. */
export function lightFlaggedLabel(terminal: Terminal, _value: number, decoder: Decoder): void {
  const lit = findInRange(decoder.input, decoder.at + 2, decoder.next, Ascii.One, Ascii.One);
  lightLabel(terminal, lit < decoder.next ? lit - decoder.at - 1 : Label.None, decoder);
}

export function lightCurrency(_terminal: Terminal, currency: Currency, decoder: Decoder): void {
  decoder.figures!.currency = currency;
  spellOut(decoder, decoder.figures!);
}

export function lightThanks(_terminal: Terminal, thanks: Thanks, decoder: Decoder): void {
  decoder.figures!.thanks = thanks;
  decoder.figures!.isGreeting = false;
  spellOut(decoder, decoder.figures!);
}

export function enterClockMode(_terminal: Terminal, _value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  figures.length = 0;
  figures.showsClock = true;
  spellOut(decoder, figures);
}

export function initializeFigures(terminal: Terminal, value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  figures.label = Label.None;
  figures.currency = Currency.None;
  figures.thanks = Thanks.On;
  figures.isGreeting = true;
  awaitBareDigits(figures, decoder);
  enterClockMode(terminal, value, decoder);
}

function digitPairAt(decoder: Decoder, index: number): number {
  return (argumentAt(decoder, index) % 16) * 10 + (argumentAt(decoder, index + 1) % 16);
}

export function setClockDigits(_terminal: Terminal, _value: number, decoder: Decoder): void {
  setTime(decoder, digitPairAt(decoder, 2), digitPairAt(decoder, 4));
}
