// The set-up page in Chromium, opened from disk.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { setupPage } from "../../host/page/page-file";
import { hasChromium, launchChromium } from "../support/chromium";

const PRODUCTS = 24_000;

function priceList() {
  const rows = Array.from(
    { length: PRODUCTS },
    (_, at) => `P${100_000 + at},Product number ${at},${1 + (at % 90)}.49\n`,
  );
  return {
    name: "prices.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`code,name,price\n${rows.join("")}`),
  };
}

/** A busy computer stretches the time on the clock, but hardly the processor's. That counts all of Chromium's processes. */
async function stopwatch(browser) {
  const session = await browser.newBrowserCDPSession();
  const cpuSeconds = async () =>
    (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce(
      (sum, { cpuTime }) => sum + cpuTime,
      0,
    );
  return async (what, work) => {
    const [startCpu, startMs] = [await cpuSeconds(), performance.now()];
    await work();
    const seconds = (performance.now() - startMs) / 1000;
    return `${what}: ${seconds.toFixed(1)} s, and ${((await cpuSeconds()) - startCpu).toFixed(1)} s of processor time`;
  };
}

async function* measureIn(page, path, timed) {
  const tick = (name) => page.getByRole("checkbox", { name, exact: true }).check();
  const download = () =>
    Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download" }).click()]);
  yield await timed("from opening until a display is ticked", async () => {
    await page.goto(String(pathToFileURL(path)));
    await tick("ESC/POS pole display");
  });
  yield await timed("from then until its sample", () => page.locator("#sample").waitFor());
  yield await timed("building for a till with dialect and baud rate auto", download);

  await page.getByLabel("A price checker").check();
  await page.evaluate(
    "window.longestMs = 0; new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longestMs = Math.max(longestMs, duration)))).observe({ type: 'longtask' })",
  );
  yield await timed(`reading ${PRODUCTS} products`, async () => {
    await page.locator("#new-list").getByLabel("Drop a price list").setInputFiles(priceList());
    await page.getByText("has 24,000 products").waitFor();
  });
  yield await timed("building a price checker with them", download);
  const longestMs = await page.evaluate("longestMs");
  yield `the page's longest pause meanwhile: ${longestMs > 0 ? longestMs.toFixed(0) : "under 50"} ms`;
}

export async function* measurePage() {
  if (!hasChromium) return yield "skipped: install chromium";
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const path = join(folder, "setup.html");
  writeFileSync(path, await setupPage());
  yield `size: ${(statSync(path).size / 1e6).toFixed(1)} MB`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    yield* measureIn(page, path, await stopwatch(browser));
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
