// Makes the set-up page: one HTML file with everything in it, since a page on a disk can load nothing beside it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT, RELEASE } from "../../support/package-root";
import { licencesOf } from "./licences";
import { bundleEngine, bundleStyle, bundleView } from "./scripts";

function read(path: string): string {
  return readFileSync(join(PACKAGE_ROOT, path), "utf8");
}

function escapeHtml(text: string): string {
  return text.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The browser then refuses every request, and every script but this one. The compiler needs `eval` to run the core's start-up. */
function policyFor(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return `default-src 'none'; script-src 'sha256-${hash}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
}

export async function bundlePage(): Promise<string> {
  const [engine, view, style] = await Promise.all([bundleEngine(), bundleView(), bundleStyle()]);
  const parts: Record<string, string> = {
    policy: policyFor(view.text),
    release: RELEASE,
    icon: `data:image/svg+xml,${encodeURIComponent(read("host/web/page/icon.svg").trim())}`,
    style: `<style>${style.text}</style>`,
    licences: escapeHtml(licencesOf([engine.metafile, view.metafile])),
    // The engine is data here, so that the page is usable before a worker has parsed it.
    scripts: `<script type="application/json" id="engine">${JSON.stringify(engine.text).replaceAll("<", "\\u003c")}</script>\n<script>${view.text}</script>`,
  };
  return read("host/page/view/index.html").replace(
    /\{\{(\w+)\}\}|<!-- \{\{(\w+)\}\} -->/g,
    (_, inText, inComment) => parts[inText ?? inComment],
  );
}
