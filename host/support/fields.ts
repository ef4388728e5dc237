// The kinds of value that a configuration holds. Each forgives how a person might type it.
import { z } from "zod";
import { SIZE_FORM } from "./size";

const tidy = (change: (text: string) => unknown) => (value: unknown) =>
  typeof value === "string" ? change(value.trim()) : value;

export function choice<const Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  const spelled = (text: string): string =>
    names.find((name) => name.toLowerCase() === text.toLowerCase()) ?? text;
  return z.preprocess(tidy(spelled), z.enum(names));
}

export function keysOf<Table extends object>(table: Table): (keyof Table & string)[] {
  return Object.keys(table) as (keyof Table & string)[];
}

export function whole(least: number, most: number): z.ZodType<number> {
  const range = `must be a whole number from ${least} to ${most}.`;
  const read = (text: string): unknown => (/^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : text);
  return z.preprocess(tidy(read), z.int(range).min(least, range).max(most, range));
}

/** Lists `values` for editors and the manual. A check that can say more about a wrong one comes later. */
export function listing(schema: z.ZodType<number>, values: readonly number[]): z.ZodType<number> {
  return schema.meta({ enum: [...new Set(values)].sort((a, b) => a - b) });
}

const TRUTHS: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

export const flag: z.ZodType<boolean> = z.preprocess(
  tidy((text) => TRUTHS[text.toLowerCase()] ?? text),
  z.boolean("must be true or false."),
);

const SIZE_HINT = "must be columns x rows, such as 20x2.";

export const size: z.ZodType<string> = z.preprocess(
  tidy((text) => text.replace(/\s*[xX×*]\s*/, "x")),
  z.string(SIZE_HINT).regex(SIZE_FORM, SIZE_HINT),
);

export function words(longest: number): z.ZodType<string> {
  return z
    .string("must be text. Put it in quotes.")
    .max(longest, `must be at most ${longest} characters long.`);
}

export const name: z.ZodType<string> = z.preprocess(tidy(String), words(255));

/** A key of a mapping that stands for a number from 0 to 255. */
export const byteKey = z.string().regex(/^(\d\d?|1\d\d|2[0-4]\d|25[0-5])$/);
