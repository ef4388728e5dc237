// The price checker: frames scans, searches the catalogue a little at a time, and answers.
import { untilUs } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import { LONGEST_WAIT_US } from "../base/waiting";
import {
  createFramer,
  dropScan,
  frameByte,
  frameSilence,
  type Framer,
  type FramingPlan,
} from "./barcodes/framer";
import { endOfKey } from "./barcodes/keys";
import { createReading, readScan, type BarcodeReading, type BarcodeReadingPlan } from "./barcodes/reading";
import { byteAt, type Bytes } from "../base/bytes/index";
import type { PriceChecker, PricesDriver } from "./price-checker";
import type { Screen } from "../screen/screen";
import { attachImage, createImage, readNumber, type StoredImage } from "../base/store/image";
import type { Store } from "../base/store/store";
import {
  answerWithProduct,
  answerWithWords,
  applyMarking,
  checkAmount,
  createAnswer,
  drawAnswer,
  type Answer,
  type AnswerPlan,
} from "./answer";
import {
  beginSearch,
  CATALOG_VERSION,
  COUNT_DIGITS,
  createSearch,
  Outcome,
  probe,
  type Search,
} from "./search";

export interface PricesPlan {
  readonly framing: FramingPlan;
  readonly codes: BarcodeReadingPlan;
  readonly style: AnswerPlan;
  /** How many records one piece of work may look at. */
  readonly probesAtOnce: number;
}

const enum PortState {
  Quiet,
  /** Bytes were lost at a time that is not known yet. */
  Broken,
  Busy,
}

interface Checker extends PriceChecker {
  readonly probesAtOnce: number;
  readonly framer: Framer;
  readonly reading: BarcodeReading;
  readonly style: AnswerPlan;
  readonly scanAnswer: Answer;
  readonly shelfAnswer: Answer;
  readonly catalog: StoredImage;
  readonly scanSearch: Search;
  readonly shelfSearch: Search;
  portState: PortState;
  receivedUs: number;
  /** Which of the reading's keys is sought, or -1 once the scan has its answer. */
  keyAt: number;
}

function createChecker(plan: PricesPlan): Checker {
  const catalog = createImage();
  return {
    hasNewAnswer: false,
    scans: 0,
    badScans: 0,
    unknownScans: 0,
    products: 0,
    probesAtOnce: plan.probesAtOnce,
    framer: createFramer(plan.framing),
    reading: createReading(plan.codes),
    style: plan.style,
    scanAnswer: createAnswer(plan.style),
    shelfAnswer: createAnswer(plan.style),
    catalog,
    scanSearch: createSearch(catalog),
    shelfSearch: createSearch(catalog),
    portState: PortState.Quiet,
    receivedUs: 0,
    keyAt: -1,
  };
}

function seekKey(checker: Checker, keyAt: number): void {
  checker.keyAt = keyAt;
  beginSearch(checker.scanSearch);
}

function attachCatalog(checker: Checker, store: Store | undefined, size: number): void {
  attachImage(checker.catalog, store, size, Ascii.C, CATALOG_VERSION);
  checker.products = checker.catalog.size > 0 ? readNumber(checker.catalog, COUNT_DIGITS) : 0;
  if (checker.keyAt >= 0) seekKey(checker, 0);
}

function takeScan(checker: Checker): void {
  const framer = checker.framer;
  checker.scans++;
  readScan(checker.reading, framer.scan, framer.spoiled ? 0 : framer.dataEnd);
  dropScan(framer);
  seekKey(checker, 0);
}

function receiveFromScanner(checker: Checker, bytes: Bytes, count: number, nowUs: number): void {
  if (count === 0) return;
  checker.portState = PortState.Busy;
  checker.receivedUs = nowUs;
  for (let at = 0; at < count; at++) if (frameByte(checker.framer, byteAt(bytes, at))) takeScan(checker);
}

function loseScan(checker: Checker): void {
  checker.framer.spoiled = true;
  checker.portState = PortState.Broken;
}

function answerMissing(checker: Checker, answer: Answer): void {
  const style = checker.style;
  answerWithWords(answer, checker.catalog.size > 0 ? style.unknownWords : style.noCatalogWords);
}

function endSearch(checker: Checker): void {
  checker.keyAt = -1;
  checker.hasNewAnswer = true;
}

function giveUp(checker: Checker): void {
  endSearch(checker);
  if (checker.reading.misread) {
    checker.badScans++;
    answerWithWords(checker.scanAnswer, checker.style.againWords);
  } else {
    checker.unknownScans++;
    answerMissing(checker, checker.scanAnswer);
  }
}

function searchOn(checker: Checker): void {
  const reading = checker.reading;
  if (checker.keyAt === reading.keysEnd) return giveUp(checker);
  const keyEnd = endOfKey(reading.keys, checker.keyAt);
  const outcome = probe(checker.scanSearch, reading.keys, checker.keyAt, keyEnd);
  if (outcome === Outcome.Missing) seekKey(checker, keyEnd);
  if (outcome !== Outcome.Found) return;
  answerWithProduct(checker.scanAnswer, checker.style, checker.catalog);
  if (checker.keyAt >= reading.markedFrom) applyMarking(checker.scanAnswer, checker.style, reading.marking);
  checkAmount(checker.scanAnswer, checker.style);
  endSearch(checker);
}

/** Returns the time left before the scanner counts as silent. */
function awaitSilence(checker: Checker, nowUs: number): number {
  if (checker.portState === PortState.Quiet) return LONGEST_WAIT_US;
  if (checker.portState === PortState.Broken) checker.receivedUs = nowUs;
  const waitUs = untilUs(checker.receivedUs, nowUs) + checker.framer.framing.silenceUs;
  checker.portState = waitUs > 0 ? PortState.Busy : PortState.Quiet;
  if (waitUs > 0) return waitUs;
  if (frameSilence(checker.framer)) takeScan(checker);
  return LONGEST_WAIT_US;
}

function pollScanner(checker: Checker, nowUs: number): number {
  const waitUs = awaitSilence(checker, nowUs);
  for (let left = checker.probesAtOnce; left > 0 && checker.keyAt >= 0; left--) searchOn(checker);
  return checker.keyAt >= 0 ? 0 : waitUs;
}

function describeProduct(checker: Checker, key: Bytes, keyLength: number, screen: Screen): void {
  let outcome = Outcome.Searching;
  beginSearch(checker.shelfSearch);
  while (outcome === Outcome.Searching) outcome = probe(checker.shelfSearch, key, 0, keyLength);
  if (outcome === Outcome.Found) answerWithProduct(checker.shelfAnswer, checker.style, checker.catalog);
  else answerMissing(checker, checker.shelfAnswer);
  checkAmount(checker.shelfAnswer, checker.style);
  drawAnswer(checker.shelfAnswer, checker.style, screen);
}

function drawScanAnswer(checker: Checker, screen: Screen): void {
  drawAnswer(checker.scanAnswer, checker.style, screen);
}

export const PRICES_DRIVER: PricesDriver<PricesPlan> = {
  create: createChecker,
  attach: attachCatalog,
  receive: receiveFromScanner,
  lose: loseScan,
  poll: pollScanner,
  draw: drawScanAnswer,
  describe: describeProduct,
};
