import { z } from "zod";
import { fileSchema } from "../config/service-schema";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** zod describes only what comes out of a forgiving field, and drops its default. */
function restore({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodTypes; jsonSchema: JsonSchema }): void {
  const { def } = zodSchema._zod;
  if (def.type === "default") jsonSchema.default = def.defaultValue;
  // Such a field takes one word for the whole, as in `catalog: prices.csv`.
  if (def.type === "pipe" && (jsonSchema.type === "object" || jsonSchema.type === "array"))
    Object.assign(jsonSchema, { type: [jsonSchema.type, "string"] });
}

/** What a person may write in a configuration, for editors. */
export function configurationJsonSchema(): JsonSchema {
  const schema = z.toJSONSchema(fileSchema, { io: "input", target: "draft-7", override: restore });
  return { title: "polebridge configuration", ...schema };
}
