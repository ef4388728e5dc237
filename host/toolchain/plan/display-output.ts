import type { Board } from "../../../boards/board";
import { Ascii } from "../../../shared/base/ascii";
import { createCd109Painter, type Cd109Plan } from "../../../shared/displays/cd109/painter";
import type { DisplayOutputPlan } from "../../../shared/output/display-output";
import type { Timing } from "../../../shared/output/pacer";
import { createTextPainter, type TextPlan } from "../../../shared/output/text-painter";
import { createLayout } from "../../../shared/screen/fit";
import type { GlyphTable } from "../../text/characters/code-pages";
import { bd202Glyphs, CDP_GLYPHS, hd44780Glyphs } from "../../text/characters/display-glyphs";
import type { Repertoire } from "../../text/characters/repertoire";
import type { Configuration } from "../../config/configuration";
import type { Display } from "../../config/display";
import type { AmountSettings, Settings } from "../../config/schema";
import { byteTimeUs } from "../../config/wiring";
import { numbersGrammar } from "../../text/grammar/numbers";
import type { Size } from "../../support/size";
import { planAmounts } from "./amounts";
import { NO_BYTES } from "./dialect";

const ACK_TIMEOUT_MS = 100;
const REST_US = 500_000;
/** Each try at an absent display stops such a board for a good part of a second. */
const SLOW_BUS_REST_US = 5_000_000;
/** More than any frame has. */
const UNLIMITED_BYTES = 1000;
/** As many runs as a paint is likely to have. */
const RUNS_A_SLICE = 20;

/** The bytes that a painter may send as text, and what each shows. Empty for a CD109. */
export function glyphsOf({ type, settings, characterSet }: Display): GlyphTable {
  if (type === "cd109") return [];
  if (type === "cdp") return CDP_GLYPHS;
  if (type === "bd202" || type === "bd202-escpos") return bd202Glyphs(characterSet);
  const isCommand = (byte: number): boolean =>
    type === "horter" && (byte < Ascii.Space || byte === Ascii.Backslash);
  return hd44780Glyphs(settings.rom ?? "A00").map((glyph, byte) => (isCommand(byte) ? undefined : glyph));
}

/** The price checker's word for a price is a label too. */
export function amountSettingsOf({ amounts, catalog, prices }: Settings): AmountSettings {
  return catalog
    ? { ...amounts, labels: { ...amounts.labels, price: [...amounts.labels.price, prices.words.price] } }
    : amounts;
}

function planTiming(display: Display, board: Board): Timing {
  const { facts, settings } = display;
  const onBus = display.address !== undefined;
  return {
    byteUs: onBus ? 0 : Math.ceil(byteTimeUs({ baud: display.baud, parity: settings.parity, dataBits: 8 })),
    byteGapUs: display.byteGapUs,
    frameGapUs: display.frameGapUs,
    unitBytes: facts.unitBytes || UNLIMITED_BYTES,
    queueBytes: onBus ? UNLIMITED_BYTES : board.queueBytes,
    leadUs: board.timerLatenessUs,
    pauseLimitUs: facts.transmissionEndUs / 2,
    replyTimeoutUs: display.acknowledges
      ? (settings.ackTimeoutMs ?? ACK_TIMEOUT_MS) * 1000 + board.receiveLatencyUs
      : 0,
    restUs: onBus && board.slowI2cNack ? SLOW_BUS_REST_US : REST_US,
  };
}

/** `sources` are the sizes of the screens that it may be given. */
export function planDisplayOutput(
  display: Display,
  configuration: Configuration,
  repertoire: Repertoire,
  sources: Size[],
): DisplayOutputPlan {
  const { settings, board } = configuration;
  const { columns, rows, facts } = display;
  const sourceCells = Math.max(...sources.map((source) => source.columns * source.rows));
  const pacing = { timing: planTiming(display, board), refreshUs: display.settings.refreshSeconds * 1e6 };
  if (!facts.text) {
    const painting: Cd109Plan = {
      ...planAmounts(amountSettingsOf(settings), settings.pos, repertoire),
      readings: display.readings,
      sourceCells,
    };
    return { createPainter: createCd109Painter, painting, ...pacing };
  }
  const fits = sources.every((source) => source.columns === columns && source.rows === rows);
  const painting: TextPlan = {
    protocol: facts.text.protocol,
    glyphs: repertoire.tableFor(glyphsOf(display)),
    columns,
    rows,
    lineCells: facts.text.wraps ? columns * rows : columns / (display.settings.split ? 2 : 1),
    // With gaps to keep, there is no time on the wire in which to work out the next run.
    runsPerFrame: facts.text.paintsAtOnce ? columns * rows : display.frameGapUs > 0 ? RUNS_A_SLICE : 1,
    frameBytes: facts.text.frameBytes,
    createLayout: fits ? undefined : createLayout,
    numbers: fits ? NO_BYTES : numbersGrammar(),
    sourceCells,
    characterSet: display.characterSet,
    probes: display.address !== undefined && board.slowI2cNack,
  };
  return { createPainter: createTextPainter, painting, ...pacing };
}
