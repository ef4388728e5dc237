import { Linter } from "eslint";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import projectConfig from "../../eslint.config.js";
import { DISPLAYS } from "../../host/displays/index";
import { ROOT } from "../support/cli";

/** The project's own entry for these rules, without the others, which need its types and are slow. */
const config = projectConfig
  .filter(({ plugins }) => plugins?.imports)
  .map((entry) => ({
    ...entry,
    languageOptions: { parser: typescript.parser },
    rules: Object.fromEntries(Object.entries(entry.rules).filter(([name]) => name.startsWith("imports/"))),
  }));

function complaints(from, to, spell = (path) => `import { a } from "${path}";`) {
  const code = spell(`./${relative(dirname(from), to)}`);
  const messages = new Linter({ cwd: ROOT }).verify(code, config, join(ROOT, from));
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  ["shared/screen/a.ts", "shared/output/b", /lower ranks/],
  ["shared/till/actions/a.ts", "shared/prices/b", /lower ranks/],
  ["host/displays/cdp/a.ts", "host/config/b", /lower ranks/],
  ["host/dialects/a.ts", "host/displays/index", /lower ranks/],
  ["host/toolchain/nodemcu/a.ts", "host/simulation/nodemcu/b", /lower ranks/],
  ["host/service/a.ts", "host/web/b", /lower ranks/],
  ["host/devices/a.ts", "host/encoders", /lower ranks/],
  ["host/novel/a.ts", "host/support/b", /host.novel has no rank/],
  ["host/cli/a.ts", "host/loose", /host.loose has no rank/],
  ["firmware/core.ts", "shared/displays/bd202/encoder", /no particular display/],
  ["host/text/grammar/a.ts", "shared/displays/cd109/encoder", /no particular display/],
  ["host/setup/a.ts", "host/displays/horter/bus", /no particular display/],
  ["host/displays/common/a.ts", "host/displays/cdp/model", /no particular display/],
  ["shared/displays/cdp/a.ts", "shared/displays/bd202/encoder", /no particular display/],
  ["host/dialects/horter.ts", "shared/displays/cdp/encoder", /no particular display/],
])("%s may not import %s", (from, to, complaint) => {
  expect(complaints(from, to)).toMatch(complaint);
});

test.each([
  (path) => `import type { A } from "${path}";`,
  (path) => `export * from "${path}";`,
  (path) => `export { a } from "${path}";`,
  (path) => `await import("${path}");`,
  (path) => `type A = import("${path}").A;`,
])("no way of writing an import gets round the ranks (%#)", (spell) => {
  expect(complaints("host/support/a.ts", "host/cli/b", spell)).toMatch(/lower ranks/);
});

test.each([
  ["shared/output/a.ts", "shared/screen/b"],
  ["host/service/a.ts", "host/simulation/b"],
  ["host/support/a.ts", "shared/bridge/b"],
  ["host/displays/cdp/a.ts", "shared/displays/cdp/encoder"],
  ["host/displays/cdp/a.ts", "host/displays/common/record"],
  ["host/displays/index.ts", "host/displays/cdp/index"],
  ["host/dialects/horter.ts", "shared/displays/horter/facts"],
])("%s may import %s", (from, to) => {
  expect(complaints(from, to)).toBe("");
});

test.each([
  ["shared/base/bytes/memory.ts", "shared/base/bytes/put", "memory.ts -> put.ts -> memory.ts"],
  [
    "shared/base/bytes/put.ts",
    "shared/base/store/image",
    "put.ts -> ../store/image.ts -> index.ts -> put.ts",
  ],
  ["firmware/core.ts", "firmware/rp2040/driver", "core.ts -> rp2040/driver.ts -> core.ts"],
])("%s may not import %s, which leads back to it", (from, to, cycle) => {
  expect(complaints(from, to)).toContain(`cycle: ${cycle}.`);
  expect(complaints(from, to, (path) => `import type { A } from "${path}";`)).toContain(cycle);
});

test("an import that does not lead back is no cycle", () => {
  expect(complaints("shared/base/bytes/put.ts", "shared/base/bytes/memory")).toBe("");
});

function foldersIn(path) {
  return readdirSync(join(ROOT, path), { withFileTypes: true, recursive: true })
    .filter((entry) => entry.isDirectory())
    .map(({ parentPath, name }) => relative(join(ROOT, path), join(parentPath, name)));
}

test.each(["shared", "firmware", "host"])("the folders of test/%s mirror the tree", (root) => {
  expect(foldersIn(`test/${root}`).filter((folder) => !existsSync(join(ROOT, root, folder)))).toEqual([]);
});

test("each display has its two folders and is in the list", () => {
  const listed = Object.values(DISPLAYS).flatMap(({ parts }) =>
    Object.keys(parts).map((path) => path.split("/")[2]),
  );
  const expected = [...new Set(["common", ...listed])].sort();
  expect(foldersIn("shared/displays").sort()).toEqual(expected);
  expect(foldersIn("host/displays").sort()).toEqual(expected);
});

test("displays that share a setting share its schema", () => {
  const all = Object.values(DISPLAYS).flatMap(({ settings }) => Object.entries(settings));
  const last = Object.fromEntries(all);
  expect(all.filter(([key, schema]) => schema !== last[key]).map(([key]) => key)).toEqual([]);
});
