import { build } from "esbuild";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../support/package-root";

export interface Asset {
  type: string;
  body: Uint8Array;
}

const FOLDER = join(PACKAGE_ROOT, "host/web/page");

async function bundleScript(): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: [join(FOLDER, "main.ts")],
    absWorkingDir: FOLDER,
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0].contents;
}

/** By path. Nothing else is ever read for a request. */
export async function loadAssets(): Promise<Map<string, Asset>> {
  const file = async (name: string, type: string): Promise<Asset> => ({
    type,
    body: await readFile(join(FOLDER, name)),
  });
  return new Map([
    ["/", await file("index.html", "text/html")],
    ["/style.css", await file("style.css", "text/css")],
    ["/glass.css", await file("glass.css", "text/css")],
    ["/icon.svg", await file("icon.svg", "image/svg+xml")],
    ["/main.js", { type: "text/javascript", body: await bundleScript() }],
  ]);
}
