// Ranks the dialects for a sample of a till's bytes, and says how far the ranking can be trusted.
import type { Capture } from "../capture";
import { keysOf } from "../../support/fields";
import { USUAL_DIALECT, type PosSettings } from "../../config/schema";
import { DIALECTS, type DialectName } from "../../dialects/index";
import { weighEvidence, type Evidence } from "./evidence";
import { findCertainFault, findLikelyFault, hasTillText, type LineFault } from "./line-faults";
import { encodingOf, isHexListing } from "./text-forms";
import { type SerialFormat } from "../../config/wiring";

export const SAMPLE_BYTES = 32_768;
/** One typical command of two bytes. */
const LEAST_SCORE = 4;
/** A till has a command for every few rows, where noise has one by chance. */
const BYTES_A_POINT = 50;
const MOST_UNKNOWN_SHARE = 0.05;
const CLEAN_UNKNOWN_SHARE = 0.005;
/** A sample this long cannot read cleanly by chance. */
const PROVING_BYTES = 200;
/** A dialect with this much of the best score is not ruled out. */
const RIVAL_SHARE = 0.8;

interface Verdict {
  verdict: "found" | "undecided" | LineFault["kind"];
  dialect?: DialectName;
  /** Where the text shows that it is in no code page. */
  encoding?: ReturnType<typeof encodingOf>;
  reason: string;
}

export interface Detection extends Verdict {
  bytes: number;
  /** Where an adapter has measured or knows the line: its setting, in the words of a configuration. */
  line?: SerialFormat & { inverted?: boolean };
  ranking: Pick<Evidence, "dialect" | "score" | "reasons">[];
}

/** The first `SAMPLE_BYTES` of a capture, by step. */
export async function sampleOf({ steps }: Capture): Promise<Uint8Array[]> {
  const sample: Uint8Array[] = [];
  let room = SAMPLE_BYTES;
  for (const chunks of steps) {
    const pieces: Uint8Array[] = [];
    for await (const chunk of chunks) {
      pieces.push(chunk.subarray(0, room));
      room -= Math.min(chunk.length, room);
      if (room === 0) return [...sample, Buffer.concat(pieces)];
    }
    sample.push(Buffer.concat(pieces));
  }
  return sample;
}

function fits({ score, unknownBytes, hiddenBytes }: Evidence, totalBytes: number): boolean {
  const readBytes = totalBytes - hiddenBytes;
  return (
    score >= Math.max(LEAST_SCORE, readBytes / BYTES_A_POINT) &&
    unknownBytes <= Math.max(MOST_UNKNOWN_SHARE * readBytes, score / 10)
  );
}

/** Hidden bytes count too: noise soon selects a printer by chance, and after that no byte is unknown. */
function isClean({ score, unknownBytes, hiddenBytes }: Evidence, bytes: Uint8Array): boolean {
  const readBytes = bytes.length - hiddenBytes;
  const isAllCommands = score >= bytes.length;
  return (
    (isAllCommands || hasTillText(bytes)) &&
    unknownBytes <= CLEAN_UNKNOWN_SHARE * readBytes &&
    readBytes >= Math.min(hiddenBytes, PROVING_BYTES)
  );
}

function namesOf(evidence: Evidence[]): string {
  return evidence.map(({ dialect }) => dialect).join(", ");
}

function chooseAmong(ranking: Evidence[]): Verdict {
  const [first] = ranking;
  const [best, ...rivals] = ranking.filter(({ score, flaw }) => score >= RIVAL_SHARE * first.score && !flaw);
  if (!best)
    return {
      verdict: "undecided",
      reason: `The nearest is ${first.dialect}, but ${first.flaw}. The till may speak a dialect that polebridge lacks: set it to another display, or look with \`polebridge decode\`.`,
    };
  const differing = rivals.filter(({ reading }) => reading !== best.reading);
  // As on the board, a till that only clears and writes is taken for the usual dialect.
  if (best.dialect !== USUAL_DIALECT && differing.some(({ score }) => score === best.score))
    return {
      verdict: "undecided",
      reason: `These fit equally well but give different screens: ${namesOf([best, ...differing])}. Compare them with \`polebridge decode\`.`,
    };
  const alike = rivals.filter((rival) => !differing.includes(rival));
  const reason =
    alike.length > 0
      ? `These give the same screens: ${namesOf(alike)}.`
      : differing.some(({ score }) => score === best.score)
        ? "It is the commonest of those that fit."
        : "No other fits as well.";
  return { verdict: "found", dialect: best.dialect, reason };
}

function judge(ranking: Evidence[], bytes: Uint8Array, isEncoded: boolean): Verdict {
  if (isHexListing(bytes))
    return {
      verdict: "undecided",
      reason:
        "This is a hexadecimal listing of bytes, not the bytes themselves. Turn it into them with `xxd -r -p`, or capture with `polebridge record`.",
    };
  const fitting = fits(ranking[0], bytes.length);
  const isSound = isEncoded || (fitting && isClean(ranking[0], bytes));
  const fault = findCertainFault(bytes) ?? (isSound ? undefined : findLikelyFault(bytes));
  if (fault) return { verdict: fault.kind, reason: fault.reason };
  if (fitting) return chooseAmong(ranking);
  return {
    verdict: "undecided",
    reason: "No dialect has enough of its commands here. Capture a whole sale, and check the baud rate.",
  };
}

function withEncoding(verdict: Verdict, encoding: Verdict["encoding"]): Verdict {
  const isSound = verdict.verdict === "found" || verdict.verdict === "undecided";
  if (!encoding || !isSound) return verdict;
  const name = encoding === "utf8" ? "UTF-8" : "GB18030";
  return {
    ...verdict,
    encoding,
    reason: `${verdict.reason} The text is ${name}: set \`pos.encoding: ${encoding}\`.`,
  };
}

/** `pos` gives all settings but the dialect. Of equals, the dialect listed first in `DIALECTS` leads. */
export async function detect(sample: Uint8Array[], pos: PosSettings): Promise<Detection> {
  const capture = { steps: sample.map((bytes) => [bytes]) };
  const bytes = Buffer.concat(sample);
  const seen = pos.encoding === "code-page" ? encodingOf(bytes) : undefined;
  const ranking: Evidence[] = [];
  for (const dialect of keysOf(DIALECTS)) {
    const hasFixedGlyphs = DIALECTS[dialect].glyphs !== undefined;
    const encoding = hasFixedGlyphs ? "code-page" : (seen ?? pos.encoding);
    const evidence = await weighEvidence({ ...pos, dialect, encoding }, capture);
    ranking.push(seen && hasFixedGlyphs ? { ...evidence, flaw: "its characters are fixed" } : evidence);
  }
  ranking.sort((a, b) => b.score - a.score);
  return {
    ...withEncoding(judge(ranking, bytes, seen !== undefined), seen),
    bytes: bytes.length,
    ranking: ranking.map(({ dialect, score, reasons }) => ({ dialect, score, reasons })),
  };
}
