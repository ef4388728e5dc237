// Traffic files: what a till sent, step by step, and optionally the screen that it meant.
import { z } from "zod";
import { choice, keysOf, size } from "../support/fields";
import { checkShape, nameOf, type Problem } from "../config/problems";
import { DIALECTS, type DialectName } from "../dialects/index";
import { messageOf, PolebridgeError } from "../support/errors";
import { readText } from "../support/files";

export const TRAFFIC_VERSION = 1;
export const TRAFFIC_LIMIT_BYTES = 64 * 2 ** 20;

export interface TrafficStep {
  bytes: Uint8Array;
  screen?: string[];
}

export interface Traffic {
  source?: string;
  dialect?: DialectName;
  size?: string;
  /** From the start of one step to the start of the next. */
  everyMs?: number;
  steps: TrafficStep[];
}

const HEX_HINT = "must be pairs of hexadecimal digits, such as 1b40.";

const hex = z
  .string(HEX_HINT)
  .transform((text) => text.replace(/0x|[\s,:]/gi, ""))
  .refine((digits) => digits.length % 2 === 0 && !/[^\da-f]/i.test(digits), HEX_HINT);

const trafficSchema = z.object({
  version: z
    .literal(TRAFFIC_VERSION, {
      error: ({ input }) =>
        typeof input === "number"
          ? `is not ${TRAFFIC_VERSION}, the only one that this release reads. Update polebridge.`
          : `must be ${TRAFFIC_VERSION}. Is this a traffic file?`,
    })
    .nullish(),
  source: z.string("must be text.").nullish(),
  dialect: choice(keysOf(DIALECTS)).nullish(),
  size: size.nullish(),
  everyMs: z
    .number("must be a number.")
    .min(0, "cannot be negative.")
    .max(600_000, "must be 600000 at most.")
    .nullish(),
  steps: z.array(
    z.object({ hex, screen: z.array(z.string(), "must be a list of rows.").nullish() }),
    "must be a list of { hex }.",
  ),
});

export function isTrafficPath(path: string): boolean {
  return /\.json$/i.test(path);
}

export function parseTraffic(text: string, path: string): Traffic {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new PolebridgeError(
      "BAD_DATA",
      `${path} is not valid JSON: ${messageOf(error)}. Raw bytes need a name that does not end in .json.`,
    );
  }
  const problems: Problem[] = [];
  const file = checkShape(trafficSchema, data, problems);
  if (!file)
    throw new PolebridgeError(
      "BAD_DATA",
      `${path}: ${nameOf(problems[0].path) || "The file"} ${problems[0].text}`,
    );
  return {
    source: file.source ?? undefined,
    dialect: file.dialect ?? undefined,
    size: file.size ?? undefined,
    everyMs: file.everyMs ?? undefined,
    steps: file.steps.map((step) => ({
      bytes: Buffer.from(step.hex, "hex"),
      screen: step.screen ?? undefined,
    })),
  };
}

export function loadTraffic(path: string): Traffic {
  return parseTraffic(readText(path, TRAFFIC_LIMIT_BYTES, "BAD_DATA"), path);
}

export function formatTraffic({ steps, ...header }: Traffic): string {
  const lines = steps.map(
    ({ bytes, screen }) => `  ${JSON.stringify({ hex: Buffer.from(bytes).toString("hex"), screen })}`,
  );
  return `${JSON.stringify({ version: TRAFFIC_VERSION, ...header }).slice(0, -1)},"steps":[\n${lines.join(",\n")}\n]}\n`;
}
