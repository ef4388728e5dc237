import { z } from "zod";
import { suggest } from "../support/suggest";
import { suggestDisplay } from "../displays/nearest-type";

export type Path = readonly PropertyKey[];

/** Something wrong with a setting. The text follows the setting's name, and gives cause and remedy. */
export interface Problem {
  path: Path;
  text: string;
}

export function nameOf(path: Path): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${String(key)}`))
    .join("");
}

function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  if (schema instanceof z.ZodPipe) return unwrap(schema.out);
  return "innerType" in schema._zod.def ? unwrap(schema._zod.def.innerType as z.core.$ZodType) : schema;
}

function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  const bare = unwrap(schema);
  if (bare instanceof z.ZodArray) return keysAt(bare.element, path.slice(1));
  if (!(bare instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(bare.shape) : keysAt(bare.shape[String(path[0])], path.slice(1));
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodType): Problem[] {
  const { path, input } = issue;
  const isDisplayType = path[0] === "displays" && path[2] === "type";
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) => ({
      path: [...path, key],
      text: `is not a setting. ${suggest(key, keysAt(schema, path))}`,
    }));
  if (issue.code === "invalid_value" && typeof issue.values[0] === "string")
    return [
      {
        path,
        text: `${input === undefined ? "is missing" : `cannot be ${JSON.stringify(input)}`}. ${isDisplayType && typeof input === "string" ? suggestDisplay(input) : suggest(input, issue.values)}`,
      },
    ];
  if (issue.code === "invalid_type" && issue.expected === "object")
    return [
      {
        path,
        text: `${input === undefined ? "is missing. It takes" : "must have"} settings such as: ${keysAt(schema, path).join(", ")}.`,
      },
    ];
  return [{ path, text: input === undefined ? `is missing. It ${issue.message}` : issue.message }];
}

/** Returns the settings with their defaults, or adds to `problems`. */
export function checkShape<Output>(
  schema: z.ZodType<Output>,
  data: unknown,
  problems: Problem[],
): Output | undefined {
  const result = schema.safeParse(data, { reportInput: true });
  if (!result.success) problems.push(...result.error.issues.flatMap((issue) => explain(issue, schema)));
  return result.data;
}
