import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "../support/files";
import { PACKAGE_ROOT } from "../support/package-root";

/** `npm run prepare` writes it. */
const PACKAGED_PAGE = join(PACKAGE_ROOT, "dist/setup.html");

/** A package has the page ready. A working copy has the sources, and bundles them, so that the page is never stale. */
export async function setupPage(): Promise<string> {
  if (existsSync(join(PACKAGE_ROOT, "host/page/view/index.html")))
    return (await import("./bundling/page")).bundlePage();
  return readFile(PACKAGED_PAGE, "utf8").catch((error: unknown) => {
    throw fileError("read", PACKAGED_PAGE, error);
  });
}
