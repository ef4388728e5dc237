// Bundles the page's two scripts from the command's own modules.
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { join } from "node:path";
import { PACKAGE_ROOT, RELEASE } from "../../support/package-root";
import { firmwareSources } from "../../toolchain/rp2040/sources";
import { displayChoices } from "../display-choices";

export interface Bundled {
  text: string;
  metafile: Metafile;
}

const STAND_INS = join(PACKAGE_ROOT, "host/page/bundling/stand-ins");

async function bundle(entry: string, options: BuildOptions = {}): Promise<Bundled> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [join(PACKAGE_ROOT, "host/page", entry)],
    absWorkingDir: PACKAGE_ROOT,
    bundle: true,
    minify: true,
    target: "es2022",
    legalComments: "none",
    logLevel: "silent",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, metafile };
}

/** The module that gives the firmware's source needs esbuild and files. The page gets its result in its place. */
function withFirmwareSources(): Plugin {
  return {
    name: "firmware sources",
    setup(bundler) {
      bundler.onLoad({ filter: /toolchain.rp2040.sources\.ts$/ }, async () => {
        // A source map only names the place of a refusal, and is as large as its source.
        const sources = JSON.stringify(await firmwareSources(), (_, value: unknown) =>
          typeof value === "string" ? value.replace(/^\/\/# sourceMappingURL=.*$/m, "") : value,
        );
        return { contents: `export const firmwareSources = async () => (${sources});` };
      });
    },
  };
}

function withoutNode(): Plugin {
  return {
    name: "without Node",
    setup(bundler) {
      bundler.onResolve({ filter: /^(node:)?path$/ }, ({ kind }) =>
        bundler.resolve("path-browserify", { kind, resolveDir: PACKAGE_ROOT }),
      );
      bundler.onResolve({ filter: /^node:/ }, () => ({ path: join(STAND_INS, "node.ts") }));
      bundler.onResolve({ filter: /\/package-root$/ }, () => ({ path: join(STAND_INS, "package-root.ts") }));
      // Babel imports these for its configuration files and its own checks, and the compiler uses neither.
      bundler.onResolve({ filter: /^(fs|assert|util|url|module)$/ }, ({ path }) => ({
        path,
        namespace: "empty",
      }));
      bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
    },
  };
}

/** Runs in a worker: the configuration reader, the compiler, the price list reader and the link client. */
export async function bundleEngine(): Promise<Bundled> {
  return bundle("engine/main.ts", {
    plugins: [withoutNode(), withFirmwareSources()],
    inject: [join(STAND_INS, "globals.ts")],
    define: {
      global: "globalThis",
      PAGE_RELEASE: JSON.stringify(RELEASE),
    },
  });
}

export function bundleView(): Promise<Bundled> {
  return bundle("view/main.ts", { define: { DISPLAY_CHOICES: JSON.stringify(displayChoices()) } });
}

export function bundleStyle(): Promise<Bundled> {
  return bundle("view/style.css");
}
