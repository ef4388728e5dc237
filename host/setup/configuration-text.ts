// Settings as YAML, each under the comment that the schema has for it.
import { Document, isMap, isScalar, isSeq, visit, type Pair, type Scalar } from "yaml";
import type { JsonSchema } from "./json-schema";
import { wrap } from "../support/wrap";

const COMMENT_WIDTH = 96;
const HEXADECIMAL_KEYS = ["i2c", "vendorId", "productId"];
const EPILOGUE = [
  " To show messages while nothing happens, remove the # from these lines:",
  "idle:",
  '  messages: [["Welcome", "Open 8 to 20"], { marquee: "Fresh bread every day" }]',
];

function commentOf({ description, enum: choices }: JsonSchema): string {
  // A list of numbers is that of all displays together, and would mislead for any one.
  const text =
    typeof choices?.[0] === "string" ? `${description} One of: ${choices.join(", ")}.` : (description ?? "");
  return wrap(text, COMMENT_WIDTH)
    .map((line) => ` ${line}`)
    .join("\n");
}

function annotate(node: unknown, schema: JsonSchema, explained: Set<JsonSchema>): void {
  if (isSeq(node)) for (const item of node.items) annotate(item, schema.items as JsonSchema, explained);
  if (!isMap(node)) return;
  for (const { key, value } of node.items as Pair<Scalar<string>>[]) {
    const property = schema.properties?.[key.value] as JsonSchema | undefined;
    if (!property) continue;
    if (!explained.has(property)) key.commentBefore = commentOf(property);
    explained.add(property);
    if (HEXADECIMAL_KEYS.includes(key.value) && isScalar(value)) value.format = "HEX";
    annotate(value, property, explained);
  }
}

function commentedDocument(settings: object, schema: JsonSchema, heading: string[]): Document {
  const document = new Document(settings, { aliasDuplicateObjects: false });
  annotate(document.contents, schema, new Set());
  if (isMap<Scalar>(document.contents))
    for (const { key } of document.contents.items.slice(1)) key.spaceBefore = true;
  document.commentBefore = heading.map((line) => ` ${line}`).join("\n");
  return document;
}

/** A new configuration. `schemaName` is the file of the schema, beside it. */
export function configurationText(settings: object, schema: JsonSchema, schemaName: string): string {
  const document = commentedDocument(settings, schema, [
    `yaml-language-server: $schema=./${schemaName}`,
    "An editor that reads the line above offers every setting, and checks it.",
  ]);
  document.comment = EPILOGUE.join("\n");
  return document.toString({ nullStr: "" });
}

/** Settings that may hold any text, written so that they read back the same. */
export function exactConfigurationText(settings: object, schema: JsonSchema, heading: string[]): string {
  const document = commentedDocument(settings, schema, heading);
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === "string" && /[^ -~]/.test(node.value)) node.type = "QUOTE_DOUBLE";
    },
  });
  // Loading a configuration turns each no-break space into a space, unless it is written as an escape.
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).replaceAll("\u00a0", "\\u00a0");
}
