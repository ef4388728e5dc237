import type { Board } from "../../../boards/board";
import type { FramingPlan } from "../../../shared/prices/barcodes/framer";
import { Identifier } from "../../../shared/prices/barcodes/gs1";
import type { LabelPlan } from "../../../shared/prices/barcodes/in-store";
import { Measure } from "../../../shared/prices/barcodes/marking";
import type { AnswerPlan } from "../../../shared/prices/answer";
import type { PricesPlan } from "../../../shared/prices/driver";
import { itemAtOf, itemEndOf } from "../../catalog/codes";
import { weightUnitOf } from "../../catalog/weights";
import { lampOfSign } from "../../text/amounts/currencies";
import type { Repertoire } from "../../text/characters/repertoire";
import {
  scannerSchema,
  type LabelSettings,
  type PricesSettings,
  type ScannerSettings,
} from "../../config/prices-schema";
import { byteTimeUs } from "../../config/wiring";
import { fitRow } from "../../text/fit";
import { runsCompiled } from "../../config/interrupts";

export interface PricesOptions {
  scanner: ScannerSettings | undefined;
  prices: PricesSettings;
  board: Board;
  repertoire: Repertoire;
  width: number;
}

const SILENCE_US = 100_000;
const GIVE_UP_US = 1_000_000;
const SILENCE_BYTES = 8;
/** Compiled code searches under every key of a scan in one go. An interpreter has to take turns. */
const PROBES = { compiled: 100, interpreted: 1 };

const MEASURES = { price: Measure.Amount, weight: Measure.Weight, count: Measure.Count };
const WEIGHT_IDENTIFIERS: Record<string, number | undefined> = {
  kg: Identifier.Kilograms,
  lb: Identifier.Pounds,
};

// GS1's weighted products of the digits 0 to 9, for the check digit of a value.
const TWO_MINUS = [0, 2, 4, 6, 8, 9, 1, 3, 5, 7];
const THREE = [0, 3, 6, 9, 2, 5, 8, 1, 4, 7];
const FIVE_PLUS = [0, 5, 1, 6, 2, 7, 3, 8, 4, 9];
const FIVE_MINUS = [0, 5, 9, 4, 8, 3, 7, 2, 6, 1];
/** By the value's length. The first row is for the check digit, and brings the sum to a multiple of 10. */
const CHECK_PRODUCTS: Record<number, number[][]> = {
  4: [THREE, TWO_MINUS, TWO_MINUS, THREE, FIVE_MINUS],
  5: [FIVE_MINUS, FIVE_PLUS, TWO_MINUS, FIVE_MINUS, FIVE_PLUS, TWO_MINUS],
};

function planFraming(scanner: ScannerSettings, board: Board): FramingPlan {
  const endsAtSilence = scanner.framing !== "terminator";
  const usualUs = Math.max(endsAtSilence ? SILENCE_US : GIVE_UP_US, SILENCE_BYTES * byteTimeUs(scanner));
  return {
    endsAtTerminator: scanner.framing !== "silence",
    endsAtSilence,
    silenceUs: Math.ceil((scanner.silenceMs ?? usualUs / 1000) * 1000 + board.receiveLatencyUs),
    scanBytes: scanner.longestScan,
  };
}

function planLabels(label: LabelSettings, prices: PricesSettings): LabelPlan[] {
  const layout = label.layout.toUpperCase();
  const valueDigits = layout.length - layout.indexOf("V");
  return label.prefixes.map((prefix) => ({
    prefix,
    itemAt: itemAtOf(label),
    itemEnd: itemEndOf(label),
    valueAt: itemAtOf(label) + layout.indexOf("V"),
    checkProducts: Uint8Array.from(layout.includes("C") ? CHECK_PRODUCTS[valueDigits].flat() : []),
    measure: MEASURES[label.value],
    valueDecimals: label.decimals ?? { price: prices.decimals, weight: 3, count: 0 }[label.value],
  }));
}

function planAnswers({ prices, repertoire, width }: PricesOptions): AnswerPlan {
  const { currency, words } = prices;
  const cells = (text: string): Uint8Array => fitRow(repertoire.cellsOf(text), width).slice();
  const [decimalMark, otherMark] = prices.decimal === "point" ? ".," : ",.";
  const groupMark = { none: "\0", mark: otherMark, space: " ", apostrophe: "'" }[prices.grouping];
  const isAfter = prices.currencyPosition === "after";
  // Chinese, Japanese and Korean put no space before the currency, as in 268円.
  const gap = /^[\p{Script=Han}\p{Script=Hangul}]/u.test(currency) ? "" : " ";
  return {
    width,
    priceDecimals: prices.decimals,
    decimalMark: decimalMark.charCodeAt(0),
    groupMark: groupMark.charCodeAt(0),
    currencyBefore: cells(isAfter ? "" : currency.replace(/[\p{Letter}.]$/u, "$& ")),
    currencyAfter: cells(isAfter && currency !== "" ? gap + currency : ""),
    currencyLamp: lampOfSign(currency),
    weightUnit: repertoire.cellsOf(` ${words.weight}`),
    countUnit: repertoire.cellsOf(` ${words.count}`),
    perWeight: repertoire.cellsOf(`/${words.weight}`),
    priceWord: cells(words.price),
    unknownWords: cells(words.unknown),
    againWords: cells(words.again),
    noCatalogWords: cells(words.noCatalog),
    tooLargeWords: cells(words.tooLarge),
  };
}

export function planPrices(options: PricesOptions): PricesPlan {
  const { board, prices, scanner = scannerSchema.parse({ longestScan: 32 }) } = options;
  const isCompiled = board.platform === "host" || runsCompiled(board);
  return {
    framing: planFraming(scanner, board),
    codes: {
      prefixes: scanner.prefixes
        .toSorted((a, b) => b.length - a.length)
        .map((prefix) => new TextEncoder().encode(prefix)),
      labels: scanner.inStore
        .flatMap((label) => planLabels(label, prices))
        .sort((a, b) => b.itemAt - a.itemAt),
      weightIdentifier: WEIGHT_IDENTIFIERS[weightUnitOf(prices.words.weight) ?? ""] ?? 0,
    },
    style: planAnswers(options),
    probesAtOnce: isCompiled ? PROBES.compiled : PROBES.interpreted,
  };
}
