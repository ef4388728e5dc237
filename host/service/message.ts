// What a caller asks the displays to show, over HTTP or MQTT.
import { z } from "zod";
import { SECONDS_A_DAY } from "../../shared/screen/time";
import { choice, whole } from "../support/fields";
import { checkShape, nameOf, type Problem } from "../config/problems";
import { LAMPS } from "../devices/adapter/amount";
import { messageOf, PolebridgeError } from "../support/errors";

export const MESSAGE_LIMIT_BYTES = 8 * 1024;

const display = z
  .int("must be a display's place in the configuration's list, from 0.")
  .min(0, "counts from 0.")
  .optional();
const placement = { display, seconds: whole(0, SECONDS_A_DAY).default(0) };

const textSchema = z.strictObject({
  lines: z.preprocess(
    (value) => (typeof value === "string" ? [value] : value),
    z.array(z.string("must be text. Put it in quotes."), 'must be a list of texts, as in ["Tea", "1.20"].'),
  ),
  ...placement,
});

const amountSchema = z.strictObject({
  amount: z.number("must be a number with no quotes, such as 12.5."),
  lamp: choice(LAMPS).optional(),
  ...placement,
});

export type Message = z.infer<typeof textSchema> | z.infer<typeof amountSchema>;

export function checked<Output>(schema: z.ZodType<Output>, data: unknown): Output {
  const problems: Problem[] = [];
  const output = checkShape(schema, data, problems);
  if (output !== undefined) return output;
  const [{ path, text }] = problems;
  throw new PolebridgeError("BAD_USAGE", `${nameOf(path) || "The message"} ${text}`);
}

export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new PolebridgeError("BAD_USAGE", "The message is not UTF-8. Send it in that encoding.");
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const remedy = 'Send such as {"lines": ["Tea", "Total 1.20"]}.';
    throw new PolebridgeError("BAD_USAGE", `The message is not JSON: ${messageOf(error)}. ${remedy}`);
  }
}

export function readAmount(data: unknown): Message {
  return checked(amountSchema, data);
}

export function readMessage(data: unknown): Message {
  return data instanceof Object && "amount" in data ? readAmount(data) : checked(textSchema, data);
}

/** A text that starts like JSON must be valid JSON, so that a shopper never reads half of it. */
export function readPlainOrJson(bytes: Uint8Array): Message {
  if (bytes.length > MESSAGE_LIMIT_BYTES)
    throw new PolebridgeError(
      "BAD_USAGE",
      `It is over the limit of ${MESSAGE_LIMIT_BYTES / 1024} KB. Send less.`,
    );
  const text = decodeText(bytes);
  if (/^\s*\{\s*("|\}|$|'?\w+'?\s*:)/.test(text)) return readMessage(parseJson(text));
  return readMessage({ lines: /^\s*\[\s*"/.test(text) ? parseJson(text) : text.trimEnd() });
}
