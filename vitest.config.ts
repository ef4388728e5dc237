import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { sep } from "node:path";
import { defineConfig } from "vitest/config";
import { keptFolder } from "./test/harness/kept-folder.ts";
import { plainImports } from "./test/harness/plain-imports.ts";
import { isSlow } from "./test/harness/slow-tests.ts";
import { standInFor } from "./test/harness/stand-ins.ts";

const IS_QUICK = process.env.npm_lifecycle_event === "test:quick";
const FILES = readdirSync(`${import.meta.dirname}/test`, { recursive: true, encoding: "utf8" })
  .map((name) => `test/${name.replaceAll(sep, "/")}`)
  .filter((file) => file.endsWith(".test.ts") && !(IS_QUICK && isSlow(file)));
const mocksModules = (file) =>
  /\bvi\.(mock|doMock)\(/.test(readFileSync(`${import.meta.dirname}/${file}`, "utf8"));

/** Builds make much short-lived garbage, which a larger young heap collects less often. */
const YOUNG_HEAP = "--max-semi-space-size=128";

/** Transformed modules are kept too. Vitest notices a change in a module itself, but not in our plugins. */
const experimental = {
  fsModuleCache: true,
  fsModuleCachePath: keptFolder(import.meta.dirname, "test-modules", ["test/harness", "vitest.config.ts"]),
};

const project = (name, include, isolate) => ({
  plugins: [
    {
      name: "stand-ins",
      enforce: "pre",
      resolveId: (path, importer) => importer && standInFor(path, importer),
    },
    plainImports(import.meta.dirname),
  ],
  test: {
    name,
    include,
    isolate,
    experimental,
    execArgv: [YOUNG_HEAP],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/harness/global-setup.ts",
    // One more than there are cores, since a worker often waits for a port or a timer.
    maxWorkers: availableParallelism() + 1,
    // Files share a worker, so that each module is loaded and warmed up once. A mock needs a fresh one.
    projects: [
      project(
        "shared",
        FILES.filter((file) => !mocksModules(file)),
        false,
      ),
      project("isolated", FILES.filter(mocksModules), true),
    ],
  },
});
