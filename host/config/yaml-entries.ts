// Checks of a YAML document that take time in proportion to its size, and no more.
import { isScalar, visit, type Document } from "yaml";
import type { Path } from "./problems";

/** Keys and list entries. Several later steps take time by the square of their number. */
export const MOST_ENTRIES = 5000;

const SECRETS = [
  ["http", "token"],
  ["mqtt", "password"],
];

export function countEntries(document: Document): number {
  let entries = 0;
  visit(document, { Collection: (_, { items }) => void (entries += items.length) });
  return entries;
}

/** Where the first key stands that has swallowed its value, as in `{ baud:19200 }`. */
export function offsetOfJoinedValue(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Pair(_, { key, value }) {
      if (value === null && isScalar(key) && String(key.value).includes(":")) offset ??= key.range?.[0];
    },
  });
  return offset;
}

/** The secrets that are named and have no value: YAML takes one that starts with !, & or # for something else. */
export function emptySecrets(document: Document): Path[] {
  return SECRETS.filter((path) => {
    const node = document.getIn(path, true);
    return isScalar(node) && (node.value ?? "") === "";
  });
}

/** Where the first key stands that its section already has. The parser's own check compares each with every other. */
export function offsetOfRepeatedKey(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) offset ??= key.range?.[0];
        seen.add(key.value);
      }
    },
  });
  return offset;
}
