import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli";

const manifest = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
const source = readdirSync(`${ROOT}host`, { recursive: true })
  .filter((path) => /\.(ts|mjs)$/.test(path))
  .map((path) => readFileSync(`${ROOT}host/${path}`, "utf8"))
  .join("\n");

test("every dependency is used", () => {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  expect(names.filter((name) => !new RegExp(`"${name}["/]`).test(source))).toEqual([]);
});

test("everything that is imported is a dependency", () => {
  const imported = [
    ...source.matchAll(/^(?:import(?! type)[^";]*|\} from )"((?:@[\w-]+\/)?[a-z][\w.-]*)["/]/gm),
  ].map(([, name]) => name);
  expect(imported).toContain("yaml");
  expect(imported.filter((name) => !(name in manifest.dependencies))).toEqual([]);
});
