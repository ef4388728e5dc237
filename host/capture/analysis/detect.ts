// Ranks the dialects for a sample of a till's bytes, and says how far the ranking can be trusted.
import type { Capture } from "../capture";
import { keysOf } from "../../support/fields";
import type { PosSettings } from "../../config/schema";
import { DIALECTS, type DialectName } from "../../dialects/index";
import { weighEvidence, type Evidence } from "./evidence";
import { findCertainFault, findLikelyFault, hasFigures, type LineFault } from "./line-faults";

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
  reason: string;
}

export interface Detection extends Verdict {
  bytes: number;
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
    (isAllCommands || hasFigures(bytes)) &&
    unknownBytes <= CLEAN_UNKNOWN_SHARE * readBytes &&
    readBytes >= Math.min(hiddenBytes, PROVING_BYTES)
  );
}

function namesOf(evidence: Evidence[]): string {
  return evidence.map(({ dialect }) => dialect).join(", ");
}

function chooseAmong([best, ...rest]: Evidence[]): Verdict {
  const rivals = rest.filter(({ score }) => score >= RIVAL_SHARE * best.score);
  const differing = rivals.filter(({ reading }) => reading !== best.reading);
  if (differing.some(({ score }) => score === best.score))
    return {
      verdict: "undecided",
      reason: `These fit equally well but give different screens: ${namesOf([best, ...differing])}. Compare them with \`polebridge decode\`.`,
    };
  const alike = rivals.filter((rival) => !differing.includes(rival));
  const reason =
    alike.length > 0 ? `These give the same screens: ${namesOf(alike)}.` : "No other fits as well.";
  return { verdict: "found", dialect: best.dialect, reason };
}

function judge(ranking: Evidence[], bytes: Uint8Array): Verdict {
  const fitting = fits(ranking[0], bytes.length);
  const fault =
    findCertainFault(bytes) ?? (fitting && isClean(ranking[0], bytes) ? undefined : findLikelyFault(bytes));
  if (fault) return { verdict: fault.kind, reason: fault.reason };
  if (fitting) return chooseAmong(ranking);
  return {
    verdict: "undecided",
    reason: "No dialect has enough of its commands here. Capture a whole sale, and check the baud rate.",
  };
}

/** `pos` gives all settings but the dialect. Of equals, the dialect listed first in `DIALECTS` leads. */
export async function detect(sample: Uint8Array[], pos: PosSettings): Promise<Detection> {
  const capture = { steps: sample.map((bytes) => [bytes]) };
  const ranking: Evidence[] = [];
  for (const dialect of keysOf(DIALECTS)) {
    const encoding = DIALECTS[dialect].glyphs ? "code-page" : pos.encoding;
    ranking.push(await weighEvidence({ ...pos, dialect, encoding }, capture));
  }
  ranking.sort((a, b) => b.score - a.score);
  const bytes = Buffer.concat(sample);
  return {
    ...judge(ranking, bytes),
    bytes: bytes.length,
    ranking: ranking.map(({ dialect, score, reasons }) => ({ dialect, score, reasons })),
  };
}
