// The page carries other people's libraries, so it carries their licences too.
import type { Metafile } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PACKAGE_ROOT } from "../../support/package-root";

function licenceIn(folder: string): { name: string; text: string } {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return { name, text: file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${license}` };
}

/** Each licence's text once, below the names of the packages that have it. */
export function licencesOf(metafiles: Metafile[]): string {
  const paths = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = paths.flatMap((path) => /^(?!\().*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const names = new Map<string, Set<string>>();
  for (const folder of [".", ...new Set(folders)]) {
    const { name, text } = licenceIn(resolve(PACKAGE_ROOT, folder));
    names.set(text, (names.get(text) ?? new Set()).add(name));
  }
  return [...names].map(([text, packages]) => `== ${[...packages].join(", ")} ==\n\n${text}`).join("\n\n");
}
