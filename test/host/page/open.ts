import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../support/chromium";
import { polebridge } from "../../support/cli";
import { addWebSerial } from "./web-serial";

const PATIENCE_MS = 60_000;
export const PAGE_PATH = `${process.env.TEST_RUN_FOLDER}/setup-${process.pid}.html`;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
export const file = (name, contents) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(contents),
});

let written;

/** Call it in a `describe`. Gives a function that opens the page from disk, with no network. */
export function pageOpener() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  /** Every visit also checks that the page throws nothing, and asks no address for anything. */
  return async ({ view = "", hasSerial = true, viewport = { width: 1200, height: 900 } } = {}) => {
    expect(await (written ??= polebridge(["setup", "--out", PAGE_PATH]))).toMatchObject({
      status: 0,
      stderr: "",
    });
    const page = await browser.newPage({ viewport, offline: true });
    page.setDefaultTimeout(PATIENCE_MS);
    const url = String(pathToFileURL(PAGE_PATH));
    const faults = [];
    page.on(
      "request",
      (request) =>
        request.url().startsWith(url) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
    );
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    const serial = hasSerial ? await addWebSerial(page) : undefined;
    if (!hasSerial) await page.addInitScript(() => delete Navigator.prototype.serial);
    await page.goto(`${url}#${view}`);

    const visible = (locator) => locator.filter({ visible: true });
    const click = (name) => page.getByRole("button", { name, exact: true }).click();
    return {
      page,
      serial,
      click,
      labelled: (label) => visible(page.getByLabel(label)),
      tick: (name) => page.getByRole("checkbox", { name, exact: true }).check(),
      says: (text) => visible(page.getByText(text)).first().waitFor(),
      alert: () => eventually(() => page.getByRole("alert").allInnerTexts().then(String)),
      shown: (index = 0) =>
        eventually(() => visible(page.locator(".displays .glass")).nth(index).getAttribute("aria-label")),
      rowsOf: (table) => page.getByRole("group", { name: table }).locator("tbody tr").allInnerTexts(),
      async download(name) {
        const [download] = await Promise.all([page.waitForEvent("download"), click(name)]);
        return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
      },
    };
  };
}
