// Gives each run a folder of its own, with the bundled command line and an empty cache of builds.
import { build } from "esbuild";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { standInFor } from "./stand-ins";

const STAND_INS = {
  name: "stand-ins",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => ({ path: standInFor(path, importer) })),
};

/** As `npm run compile` does. */
async function fill(folder, root) {
  rmSync(folder, { recursive: true, force: true });
  await build({
    entryPoints: { cli: join(root, "host/cli/main.ts") },
    outdir: folder,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    plugins: [STAND_INS],
  });
}

export default async function setUp(project) {
  const { root } = project.config;
  // Inside the package, so that the command line finds its dependencies and the firmware's source.
  mkdirSync(join(root, "build"), { recursive: true });
  const folder = (process.env.TEST_RUN_FOLDER = mkdtempSync(join(root, "build", "test-run-")));
  await fill(folder, root);
  project.onTestsRerun(() => fill(folder, root));
  return () => rmSync(folder, { recursive: true });
}
