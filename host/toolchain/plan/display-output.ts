import type { Board } from "../../../boards/board";
import type { BridgePlan } from "../../../shared/bridge/bridge";
import type { DisplayOutputPlan } from "../../../shared/output/display-output";
import type { Timing } from "../../../shared/output/pacer";
import { type TextPlan } from "../../../shared/output/text-painter";
import { createFitter, type FitPlan } from "../../../shared/screen/fit";
import { createPaddingFitter } from "../../../shared/screen/pad";
import { createBlankCells } from "../../../shared/screen/screen";
import type { Repertoire } from "../../text/characters/repertoire";
import type { Configuration } from "../../config/configuration";
import type { ResolvedDisplay } from "../../config/display";
import { byteTimeUs } from "../../config/wiring";
import type { Size } from "../../support/size";
import { planReader } from "./amounts";
import { glyphsOf } from "../../displays/common/record";
import { planGlyphSource } from "./glyph-source";

const ACK_TIMEOUT_MS = 100;
const REST_US = 500_000;
/** More than any frame has. */
const UNLIMITED_BYTES = 1000;
/** As many runs as a paint is likely to have. */
const RUNS_A_SLICE = 20;

function planTiming(display: ResolvedDisplay, board: Board): Timing {
  const { facts, settings } = display;
  const onBus = display.address !== undefined;
  return {
    byteUs: onBus ? 0 : Math.ceil(byteTimeUs({ baud: display.baud, parity: display.parity, dataBits: 8 })),
    byteGapUs: display.byteGapUs,
    frameGapUs: display.frameGapUs,
    unitBytes: facts.unitBytes || UNLIMITED_BYTES,
    queueBytes: onBus ? UNLIMITED_BYTES : board.queueBytes,
    leadUs: board.timerLatenessUs,
    pauseLimitUs: facts.transmissionEndUs / 2,
    replyTimeoutUs: display.acknowledges
      ? (settings.ackTimeoutMs ?? ACK_TIMEOUT_MS) * 1000 + board.receiveLatencyUs
      : 0,
    restUs: REST_US,
  };
}

function mostCells(sources: Size[]): number {
  return Math.max(...sources.map(({ columns, rows }) => columns * rows));
}

function planText(display: ResolvedDisplay, repertoire: Repertoire): TextPlan {
  const { columns, rows } = display;
  const { protocol, wraps, paintsAtOnce, frameBytes } = display.facts.text!;
  return {
    protocol,
    glyphs: repertoire.tableFor(glyphsOf(display)),
    glyphSource: planGlyphSource(display, repertoire),
    defineGlyph: display.record.extraGlyphs(display)?.drawing?.define,
    columns,
    rows,
    lineCells: wraps ? columns * rows : columns,
    // With gaps to keep, there is no time on the wire in which to work out the next run.
    runsPerFrame: paintsAtOnce ? columns * rows : display.frameGapUs > 0 ? RUNS_A_SLICE : 1,
    frameBytes,
    mayRestart: display.address === undefined,
    blank: createBlankCells(columns * rows),
    characterSet: 0,
  };
}

/** `sources` are the sizes of the screens that it may be given. */
export function planDisplayOutput(
  display: ResolvedDisplay,
  configuration: Configuration,
  repertoire: Repertoire,
  sources: Size[],
): DisplayOutputPlan {
  const { board } = configuration;
  const painter = display.record.painter(display, {
    board,
    text: () => planText(display, repertoire),
    amounts: () => ({
      reader: planReader(configuration, repertoire),
      sourceCells: mostCells(sources),
    }),
  });
  return {
    ...painter,
    painting: Object.freeze(painter.painting),
    timing: planTiming(display, board),
    refreshUs: display.settings.refreshSeconds * 1e6,
  };
}

/** `sourcesOf` gives the sizes of the screens that a display may be given. */
export function planFitter(
  configuration: Configuration,
  repertoire: Repertoire,
  sourcesOf: (display: ResolvedDisplay) => Size[],
): BridgePlan["fitter"] {
  const unlike = (display: ResolvedDisplay): Size[] =>
    sourcesOf(display).filter(({ columns, rows }) => columns !== display.columns || rows !== display.rows);
  const displays = configuration.displays.filter(
    (display) => display.facts.text && unlike(display).length > 0,
  );
  if (displays.length === 0) return undefined;
  const displayCells = mostCells(displays);
  const hasRoom = (display: ResolvedDisplay): boolean =>
    sourcesOf(display).every(({ columns, rows }) => columns <= display.columns && rows <= display.rows);
  if (displays.every(hasRoom)) return { create: createPaddingFitter, displayCells };
  const plan: FitPlan = {
    create: createFitter,
    reader: planReader(configuration, repertoire),
    sourceCells: mostCells(displays.flatMap(sourcesOf)),
    displayCells,
  };
  return plan;
}
