import { isScalar, parseDocument } from "yaml";

/** Changes or removes one setting of a valid configuration, and keeps the rest of its text with the comments. */
export function withSetting(yaml: string, path: string[], value: unknown): string {
  const document = parseDocument(yaml);
  // `catalog: prices.csv` is short for a section with the one key `file`.
  const catalog = document.get("catalog", true);
  if (path[0] === "catalog" && isScalar(catalog))
    document.set("catalog", document.createNode({ file: catalog.value }));
  if (value === undefined) document.deleteIn(path);
  else document.setIn(path, document.createNode(value));
  return document.toString({ nullStr: "" });
}
