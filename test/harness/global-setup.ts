// Gives each run a folder of its own, with the bundled command line, and finds the cache of builds.
import { build } from "esbuild";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { keptFolder } from "./kept-folder";
import { standInFor } from "./stand-ins";

const STAND_INS = {
  name: "stand-ins",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => ({ path: standInFor(path, importer) })),
};

/** Every command loads these, and each is many small files, which are slow to load one by one. */
const BUNDLED_PACKAGES = /^(zod|yaml|rp2040js)$/;
const PACKAGES = {
  name: "packages",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      BUNDLED_PACKAGES.test(path) ? undefined : { external: true },
    ),
};
/** For the bundled packages that are CommonJS. */
const REQUIRE = 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);';

/** All that a build can depend on. */
const SOURCES = ["boards", "firmware", "host", "shared", "test/harness", "tsconfig.lua.json"];

/** Otherwise as `npm run compile` does. */
async function fill(folder, root) {
  process.env.TEST_CACHE_FOLDER = keptFolder(root, "test-cache", SOURCES);
  rmSync(folder, { recursive: true, force: true });
  await build({
    entryPoints: { cli: join(root, "host/cli/main.ts") },
    outdir: folder,
    bundle: true,
    splitting: true,
    banner: { js: REQUIRE },
    platform: "node",
    format: "esm",
    target: "node20",
    plugins: [STAND_INS, PACKAGES],
  });
}

export default async function setUp(project) {
  const { root } = project.config;
  // Inside the package, so that the command line finds its dependencies and the firmware's source.
  mkdirSync(join(root, "build"), { recursive: true });
  const folder = (process.env.TEST_RUN_FOLDER = mkdtempSync(join(root, "build", "test-run-")));
  await fill(folder, root);
  project.onTestsRerun(() => fill(folder, root));
  // A socket's path must be short.
  const sockets = (process.env.TEST_SOCKET_FOLDER = mkdtempSync(join(tmpdir(), "polebridge-")));
  return () => [folder, sockets].forEach((each) => rmSync(each, { recursive: true }));
}
