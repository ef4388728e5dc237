// How well a sample reads in one dialect.
import { createHash } from "node:crypto";
import { Ascii } from "../../../shared/base/ascii";
import type { Capture } from "../capture";
import type { PosSettings } from "../../config/schema";
import { TEXT } from "../../dialects/common";
import type { DialectName } from "../../dialects/index";
import { patternOf } from "../../text/grammar/pattern";
import { listCommands, type Entry } from "./listing";

/** The decoders forgive each other's commands. These are the ones that speak for each dialect. */
const TYPICAL: Record<DialectName, RegExp> = {
  escpos: /^1F|^1B (52|57|74)/,
  // A line that is only a number is more likely an LED display's.
  cd5220: /^1B (1[1-3]|2A|5B|5F|63|66|6C)|^1B 51 (?!41( 2[0B-E]| 3\d)* 0D)/,
  "logic-controls": /^(04|05|1[0-4]|1B (0|1|25))/,
  aedex: /^[34]\d .*0D$/,
  utc: /^(0F|1[0-4]|1B 75)/,
  text: /^0[AD]/,
  cd109: /^1B (41|44|51|54|73)|^1F|^02 4C/,
  mcrs232a: /^E7/,
  horter: /^5C/,
  cdp: /^1F (0|24|4[23])|^1B 56/,
  bd202: /^04 01/,
  "bd202-escpos": /^1F (0|24|3A|4[25]|5E)|^1B (52|57)/,
};

/** A command is less likely to be chance the longer it is, up to this. */
const TELLING_BYTES = 4;
const TYPICAL_WEIGHT = 2;
const UNKNOWN_WEIGHT = -2;
/** Every receipt has line ends, so one command outweighs several. */
const NOT_TEXT_WEIGHT = -10;
const COMMANDS_NAMED = 3;

export interface Evidence {
  dialect: DialectName;
  score: number;
  unknownBytes: number;
  /** Those that never reach the screen: skipped, or a printer's. */
  hiddenBytes: number;
  reasons: string[];
  /** Equal for dialects in which the sample gives the same screens. */
  reading: string;
}

function isCommand({ support, meaning }: Entry): boolean {
  return (support === "done" || support === "emulated") && meaning !== TEXT;
}

function scoreOf(dialect: DialectName, entry: Entry): number {
  const bytes = Math.min(entry.bytes.length, TELLING_BYTES);
  if (entry.support === "unknown") return (dialect === "text" ? NOT_TEXT_WEIGHT : UNKNOWN_WEIGHT) * bytes;
  if (!isCommand(entry)) return 0;
  // Tills that mix the two sets are set up for Epson's.
  if (dialect === "cd5220" && entry.bytes[0] === Ascii.US) return -bytes;
  return TYPICAL[dialect].test(patternOf(entry.bytes)) ? TYPICAL_WEIGHT * bytes : bytes;
}

function countBytes(entries: Entry[]): number {
  return entries.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

function nameCommands(commands: Entry[]): string {
  if (commands.length === 0) return "no commands";
  const counts = new Map<string, number>();
  for (const { meaning } of commands) counts.set(meaning, (counts.get(meaning) ?? 0) + 1);
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, COMMANDS_NAMED);
  return commonest.map(([meaning, count]) => `${count} x "${meaning}"`).join(", ");
}

function readingOf(entries: Entry[]): string {
  const screens = entries.map(({ screen }) => screen.join("").trim());
  const changes = screens.filter((screen, index) => screen !== (screens[index - 1] ?? ""));
  return createHash("sha1").update(changes.join("\n")).digest("hex");
}

export async function weighEvidence(pos: PosSettings, sample: Capture): Promise<Evidence> {
  const { dialect } = pos;
  const entries: Entry[] = [];
  for await (const batch of listCommands(pos, sample)) entries.push(...batch);
  const unknown = entries.filter(({ support }) => support === "unknown");
  const unknownBytes = countBytes(unknown);
  const hiddenBytes = countBytes(
    entries.filter(({ support }) => support === "skipped" || support === "forwarded"),
  );
  const reasons = [nameCommands(entries.filter(isCommand))];
  if (unknownBytes > 0)
    reasons.push(
      `${unknownBytes} unknown bytes, first ${patternOf(unknown[0].bytes.subarray(0, TELLING_BYTES))}`,
    );
  if (hiddenBytes > 0) reasons.push(`${hiddenBytes} bytes skipped or for a printer`);
  const score = entries.reduce((sum, entry) => sum + scoreOf(dialect, entry), 0);
  return { dialect, score, unknownBytes, hiddenBytes, reasons, reading: readingOf(entries) };
}
