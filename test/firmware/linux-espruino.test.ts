// The interpreted build on Espruino's Linux build, against the same file in Node. The script around it
// stands in for the board, with a simulated clock, and is the same for both.
import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { buildFirmware } from "../../host/toolchain/espruino/index";
import { configure } from "../../host/config/load";
import { imagesOf } from "../../host/toolchain/images/images";
import { ROOT, scratch } from "../support/cli";
import { DIALECT_NAMES, DISPLAYS, saleScreen, tillBytes } from "../support/tills";
import { bytes, traffic } from "../support/traffic";

const { ESPRUINO_BIN } = process.env;

const BOARD = `
function play(firmware, images, steps) {
  var now = 0, timer, listeners = [], sent = "";
  var note = function (to, data) {
    sent += to + ":" + Math.round(now / 100) + ":";
    for (var i = 0; i < data.length; i++) sent += (256 + data[i]).toString(16).substr(1);
    sent += " ";
  };
  var run = function (us) {
    var end = now + us;
    while (timer && timer.at <= end) { var due = timer; timer = undefined; now = Math.max(now, due.at); due.action(); }
    now = Math.max(now, end);
  };
  var answers = "";
  var serial = function (line) {
    return { setup: function () {}, removeAllListeners: function () {}, on: function (_, listener) { listeners[line] = listener; },
      write: function (data) { note(line, data); if (line == 1 && data[0] == 4) answers += "\\x06"; } };
  };
  var nothing = function () {};
  global.pbImage = function (kind) { return atob(images[kind]); };
  firmware(
    { setConsole: nothing, enableWatchdog: nothing, kickWatchdog: nothing, getErrorFlags: function () { return []; }, toUint8Array: E.toUint8Array, mapInPlace: E.mapInPlace },
    function () { return (now += 16) / 1e6 + 1e-7; },
    function (action, ms) { timer = { action: action, at: now + Math.round(ms * 1000) + 100 }; },
    function () { timer = undefined; },
    serial(0), serial(1), { setup: nothing, writeTo: note });
  var rest = function () {
    for (var i = 0; i < 40; i++) { run(10000); if (answers) { var taken = answers; answers = ""; listeners[1](taken); } }
  };
  rest();
  steps.forEach(function (step) {
    step = atob(step);
    for (var at = 0; at < step.length; at += 7) { run(7300); listeners[0](step.substr(at, 7)); }
    rest();
  });
  return sent;
}`;

const NODE_GLOBALS = {
  atob,
  process: { version: "2v29.277" },
  E: {
    toUint8Array: (text) => Uint8Array.from(Buffer.from(text, "latin1")),
    mapInPlace: (from, to, table) => to.set(from.map((byte) => table[byte])),
  },
};

async function expectSameBytes(settings, steps) {
  const configuration = configure({ board: "espruino-esp32", ...settings });
  const { settings: stored, catalog } = await imagesOf(configuration);
  const firmware = `function (E, getTime, setTimeout, clearTimeout, Serial2, Serial3, I2C1, D4, D5, D16, D17, D21, D22) {${await buildFirmware(configuration)}}`;
  const call = `play(${firmware}, ${JSON.stringify(["", btoa(stored), btoa(catalog)])}, ${JSON.stringify(steps.map((step) => Buffer.from(step).toString("base64")))})`;
  const expected = runInNewContext(`var global = globalThis; ${BOARD}; ${call}`, { ...NODE_GLOBALS });
  const file = scratch();
  const printed = execFileSync(
    ESPRUINO_BIN,
    [file("run.js", `${BOARD}; print("[" + ${call} + "]"); quit();`)],
    { cwd: file(""), timeout: 100_000 },
  );
  expect(expected.split(" ").length).toBeGreaterThan(steps.length / 2 + 2);
  expect(/\[([\d:a-f ]*)\]/.exec(String(printed))?.[1] ?? String(printed)).toBe(expected);
}

describe.skipIf(!ESPRUINO_BIN)("Espruino's Linux build gives the same bytes", () => {
  test.each(Object.keys(DISPLAYS))("for a recorded checkout on %s", (name) =>
    expectSameBytes(
      { pos: {}, displays: [DISPLAYS[name]] },
      traffic("lcdproc-escpos-checkout").steps.map((step) => step.bytes),
    ),
  );

  test.each(DIALECT_NAMES)("for %s on a narrower display", (dialect) =>
    expectSameBytes(
      { pos: { dialect }, displays: [{ type: "cdp", size: "16x2" }] },
      [1, 2, 3].map((n) => tillBytes(dialect, saleScreen(n))),
    ),
  );

  test("for scrolling, code pages and effects", () =>
    expectSameBytes(
      { pos: {}, displays: [DISPLAYS.bd202] },
      [
        "<1F 02>one<0D 0A>two<0D 0A>three<1F 0A 1F 0A>",
        "<1F 03 0C>pushing text in from the right<0B 08 08>",
        "<1B 40 1B 74 13>K<84>se <D5>1<1F 2E>299",
        "<1B>QDOnly 12.99 for a long and scrolling text<0D>",
        "<1F 54 0C 1E 1F 45 02>",
      ].map(bytes),
    ));

  test("for scans", () =>
    expectSameBytes(
      { scanner: {}, catalog: `${ROOT}examples/prices.csv`, displays: [DISPLAYS["horter-i2c"]] },
      ["4006381333931\r", "04252614\r", "4006381333932\r", "BAG-1\r"].map(bytes),
    ));
});
