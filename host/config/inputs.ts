import { resolve } from "node:path";
import type { Input } from "../support/output-file";
import type { Configuration } from "./configuration";

/** The configuration's own file and those that it names, whether or not a command reads them. */
export function inputsOf(path: string, { folder, settings: { catalog } }: Configuration): Input[] {
  return [
    { role: "the configuration", source: path },
    ...(catalog ? [{ role: "the price list", source: resolve(folder, catalog.file) }] : []),
  ];
}
