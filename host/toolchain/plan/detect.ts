// The plan of a till's port that finds its own dialect, or whose rate is found.
import type { Board } from "../../../boards/board";
import { TOKEN_LIMIT } from "../../../shared/base/bytes/index";
import type { BridgePlan } from "../../../shared/bridge/bridge";
import type { CandidatePlan } from "../../../shared/detect/candidate";
import { CHUNK_BYTES, FINDER_DRIVER, type FinderPlan } from "../../../shared/detect/finder";
import { RATES } from "../../../shared/detect/line-setting";
import { POS_DRIVER } from "../../../shared/till/driver";
import { fixedPos } from "../../config/auto";
import { posSize } from "../../config/configuration";
import { AUTO, type ConfiguredPos, type PosSettings } from "../../config/schema";
import { DIALECTS } from "../../dialects/index";
import { keysOf } from "../../support/fields";
import type { Size } from "../../support/size";
import { planScore } from "./detect-score";
import { charactersOf, planDialect, type DialectOptions } from "./dialect";
import { planPos } from "./pos";
import { convertMultiBytes } from "../../../shared/till/actions/characters";

/** An unfinished command, a chunk, and the rest of the character in which that ends. */
const CANDIDATE_INPUT_BYTES = TOKEN_LIMIT + CHUNK_BYTES + 4;

type Options = Omit<DialectOptions, "inputBytes">;

function findsEncoding({ dialect, encoding }: ConfiguredPos): boolean {
  return dialect === AUTO && encoding === "code-page";
}

/** The list has the commonest first. `bd202-escpos` is left out, because `bd202` has the very same table. */
function candidatesOf(pos: ConfiguredPos): PosSettings[] {
  const names =
    pos.dialect === AUTO ? keysOf(DIALECTS).filter((name) => name !== "bd202-escpos") : [pos.dialect];
  return names
    .filter((name) => pos.encoding === "code-page" || !DIALECTS[name].glyphs)
    .map((dialect) => ({ ...fixedPos(pos), dialect }));
}

/** The sizes that the till's screen may have. */
export function posSizes(pos: ConfiguredPos): Size[] {
  const sizes = candidatesOf(pos).map(posSize);
  return sizes.filter(
    (size, at) =>
      at === sizes.findIndex(({ columns, rows }) => columns === size.columns && rows === size.rows),
  );
}

function planCandidate(pos: PosSettings, options: Options, mayBeUtf8: boolean): CandidatePlan {
  const { glyphs, framingSilenceUs = 0 } = DIALECTS[pos.dialect];
  const dialect = planDialect(pos, { ...options, inputBytes: CANDIDATE_INPUT_BYTES });
  return {
    number: keysOf(DIALECTS).indexOf(pos.dialect),
    dialect: mayBeUtf8 && !glyphs ? { ...dialect, characters: charactersOf("utf8", options) } : dialect,
    convertUtf8: mayBeUtf8 && !glyphs ? convertMultiBytes : dialect.convert,
    score: planScore(pos, dialect.actions, options.hasPrinter),
    framingUs: framingSilenceUs,
  };
}

function planFinder(pos: ConfiguredPos, board: Board, options: Options): FinderPlan {
  const fastest = { ...fixedPos(pos), baud: pos.baud === AUTO ? Math.max(...RATES) : pos.baud };
  const { dialect, ...times } = planPos(fastest, board, options);
  const [largest] = posSizes(pos).toSorted((a, b) => b.columns * b.rows - a.columns * a.rows);
  return {
    ...times,
    dialect: { ...dialect, ...largest, actions: [], features: [] },
    candidates: candidatesOf(pos).map((each) => planCandidate(each, options, findsEncoding(pos))),
    findsEncoding: findsEncoding(pos),
    hasDigitDisplay: options.hasDigitDisplay === true,
    isQuietFixed: pos.quietMs !== undefined,
  };
}

/** The till's port, with the driver that its settings need. */
export function planTill(pos: ConfiguredPos, board: Board, options: Options): BridgePlan["pos"] {
  if (pos.dialect !== AUTO && pos.baud !== AUTO)
    return { driver: POS_DRIVER, plan: planPos(fixedPos(pos), board, options) };
  // The core gives a driver only the plan that stands beside it, and the port that it has made.
  return { driver: FINDER_DRIVER as unknown as typeof POS_DRIVER, plan: planFinder(pos, board, options) };
}
