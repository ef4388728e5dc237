// Gives a display of digits its amount: the one that the screen carries, or else the one that its text has.
import { Ascii, isDigit } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { byteAt } from "../../base/bytes/index";
import { AmountState, copyAmount, createKnownAmount, setAmount, type KnownAmount } from "../known-amount";
import { Currency, Label, Thanks } from "../lamps";
import type { Screen } from "../screen";
import { hasAmount, isWithheld } from "./choice";
import { beginReading, isRead, readSlice } from "./read";
import { createReader, type Reader, type ReaderPlan } from "./reader";
import { currencyLampOf } from "./tokens";

/** Stands for any amount of more than nine digits, which no display has room for. */
export const TOO_LONG = 1_000_000_000;
const LEAST_OF_NINE_DIGITS = 100_000_000;
/** Primes that keep a checksum's arithmetic within 31 bits. */
const CHECKSUM_BASE = 251;
const CHECKSUM_MODULUS = 8_388_593;

export interface InferencePlan {
  readonly reader: ReaderPlan;
  /** Of the largest screen that it may be given. */
  readonly sourceCells: number;
}

export interface Inference {
  readonly reader: Reader;
  /** `InText` until the screen has been read. Unless it is then `Known`, no lamp but the thanks is lit. */
  readonly amount: KnownAmount;
  /** How many screens had their amount withheld. */
  withheld: number;
  /** Of the last screen if it was one of those, so that a repeat is not counted. Else -1. */
  checksum: number;
}

export function createInference(plan: InferencePlan): Inference {
  return {
    reader: createReader(plan.reader, plan.sourceCells),
    amount: createKnownAmount(),
    withheld: 0,
    checksum: -1,
  };
}

/** Copies what it needs, since the screen may change between two slices. */
export function beginInference(inference: Inference, screen: Screen): void {
  const amount = inference.amount;
  copyAmount(amount, screen.amount);
  if (amount.state !== AmountState.Known) {
    amount.label = Label.None;
    amount.currency = Currency.None;
  }
  beginReading(inference.reader, screen.cells, screen.columns, screen.rows);
}

function takeFound(reader: Reader, amount: KnownAmount): void {
  const found = reader.found;
  let value = 0;
  let decimals = 0;
  for (let at = found.digitsFrom; at < found.digitsEnd; at++) {
    const cell = byteAt(reader.cells, at);
    if (isDigit(cell))
      value = value < LEAST_OF_NINE_DIGITS ? boundedProduct(value, 10) + cell - Ascii.Zero : TOO_LONG;
    else if (cell === found.mark) decimals = found.digitsEnd - at - 1;
  }
  setAmount(amount, found.negative ? 0 - value : value, decimals, found.label);
  amount.currency = currencyLampOf(found.currency);
}

function countWithheld(inference: Inference): void {
  const reader = inference.reader;
  let checksum = -1;
  if (isWithheld(reader)) {
    checksum = 0;
    for (let at = 0; at < reader.size; at++)
      checksum = (boundedProduct(checksum, CHECKSUM_BASE) + byteAt(reader.cells, at)) % CHECKSUM_MODULUS;
    if (checksum !== inference.checksum) inference.withheld++;
  }
  inference.checksum = checksum;
}

/** Does a short slice of work. Returns true once `inference.amount` is the screen's. */
export function infer(inference: Inference): boolean {
  const reader = inference.reader;
  const amount = inference.amount;
  if (amount.state !== AmountState.InText) return true;
  if (!isRead(reader)) {
    readSlice(reader);
    return false;
  }
  if (hasAmount(reader)) takeFound(reader, amount);
  else amount.state = AmountState.None;
  amount.thanks = reader.thanks ? Thanks.On : Thanks.Off;
  countWithheld(inference);
  return true;
}
