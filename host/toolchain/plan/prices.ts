import type { Board } from "../../../boards/board";
import type { FramingPlan } from "../../../shared/prices/barcodes/framer";
import { ITEM_AT, type LabelPlan } from "../../../shared/prices/barcodes/in-store";
import type { AnswerPlan } from "../../../shared/prices/answer";
import type { PricesPlan } from "../../../shared/prices/driver";
import { itemEndOf } from "../../config/catalog/codes";
import type { Repertoire } from "../../text/characters/repertoire";
import {
  scannerSchema,
  type LabelSettings,
  type PricesSettings,
  type ScannerSettings,
} from "../../config/prices-schema";
import { byteTimeUs } from "../../config/wiring";
import { fitRow } from "../../text/fit";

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

function planLabels(label: LabelSettings, { prices, repertoire }: PricesOptions): LabelPlan[] {
  const layout = label.layout.toUpperCase();
  const valueDigits = layout.length - layout.indexOf("V");
  const valueDecimals = label.decimals ?? { price: prices.decimals, weight: 3, count: 0 }[label.value];
  // A price on a label is never rounded.
  const amountDecimals = Math.max(prices.decimals, label.value === "price" ? valueDecimals : 0);
  // A narrow display would keep a weight with decimals, and drop a price that has none.
  const outranksPrice = valueDecimals > 0 && amountDecimals === 0;
  const unit = label.value === "price" || outranksPrice ? "" : ` ${prices.words[label.value]}`;
  return label.prefixes.map((prefix) => ({
    prefix,
    itemEnd: itemEndOf(label),
    valueAt: ITEM_AT + layout.indexOf("V"),
    checkProducts: Uint8Array.from(layout.includes("C") ? CHECK_PRODUCTS[valueDigits].flat() : []),
    valueDecimals,
    fixedPrice: label.value === "price" ? 10 ** amountDecimals : 0,
    amountDecimals,
    unit: repertoire.cellsOf(unit),
  }));
}

function planAnswers({ prices, repertoire, width }: PricesOptions): AnswerPlan {
  const { currency, words } = prices;
  const cells = (text: string): Uint8Array => fitRow(repertoire.cellsOf(text), width).slice();
  const [decimalMark, otherMark] = prices.decimal === "point" ? ".," : ",.";
  const groupMark = { none: "\0", mark: otherMark, space: " ", apostrophe: "'" }[prices.grouping];
  // Fitting knows a whole number for an amount only at the end of its row.
  const isAfter = prices.currencyPosition === "after" && prices.decimals > 0;
  return {
    width,
    priceDecimals: prices.decimals,
    decimalMark: decimalMark.charCodeAt(0),
    groupMark: groupMark.charCodeAt(0),
    currencyBefore: cells(isAfter ? "" : currency.replace(/[\p{Letter}.]$/u, "$& ")),
    currencyAfter: cells(isAfter && currency !== "" ? ` ${currency}` : ""),
    priceWord: cells(words.price),
    unknownWords: cells(words.unknown),
    againWords: cells(words.again),
    noCatalogWords: cells(words.noCatalog),
    tooLargeWords: cells(words.tooLarge),
  };
}

export function planPrices(options: PricesOptions): PricesPlan {
  const { board, scanner = scannerSchema.parse({ longestScan: 32 }) } = options;
  const isCompiled = board.platform === "host" || board.espruino?.thumb;
  return {
    framing: planFraming(scanner, board),
    codes: {
      prefixes: scanner.prefixes
        .toSorted((a, b) => b.length - a.length)
        .map((prefix) => new TextEncoder().encode(prefix)),
      labels: scanner.inStore.flatMap((label) => planLabels(label, options)),
    },
    style: planAnswers(options),
    probesAtOnce: isCompiled ? PROBES.compiled : PROBES.interpreted,
  };
}
