import { describe, expect, test } from "vitest";
import { missInput } from "../../../firmware/core";
import { configure } from "../../../host/config/load";
import { violationsOf } from "../../../host/simulation/simulation";
import { RELEASE } from "../../../host/support/package-root";
import { imagesOf } from "../../../host/toolchain/images/images";
import { Format } from "../../../shared/detect/line-setting";
import { ROOT } from "../../support/cli";
import { diagnosed, SECOND } from "../../support/diagnosed";

const START_UP = `polebridge ${RELEASE} Till 9600 8N1 escpos`;
const NO_DATA = "No data from till";
const SALE = "<0C>Total 5.00";
const BOTH = { displays: [{ type: "cdp" }, { type: "horter", i2c: 0x60, size: "16x1" }] };
const CHECKER = { pos: undefined, scanner: {}, catalog: `${ROOT}examples/prices.csv` };
const catalog = async () =>
  (await imagesOf(configure({ board: "rp2040", displays: [{ type: "cdp" }], ...CHECKER }))).catalog;

/** A burst that the UART cannot read, and then a second of silence. */
function garble({ faults, wiring, after }) {
  faults[0].framingErrors += 9;
  missInput(wiring.node.core, 0);
  wiring.send("pos", Uint8Array.of(0));
  return after(1);
}

function measure({ findings, after }, line) {
  findings.line.baud = 9600;
  Object.assign(findings.measured, findings.line, line);
  findings.measurements++;
  findings.edges++;
  return after(0.5);
}

/** The LED over one cycle of three seconds: how often it lights, or "lit". */
function flashes({ diagnosis, wiring }) {
  const samples = Array.from({ length: 30 }, () => (wiring.run(SECOND / 10), diagnosis.isLedLit));
  return samples.every(Boolean) ? "lit" : samples.filter((isLit, at) => isLit && !samples.at(at - 1)).length;
}

describe("the start-up screen", () => {
  test("gives the version and what it listens for, in turn on one row, and then says that no data comes", () => {
    const { after, wiring } = diagnosed(BOTH);
    expect([after(1), after(2), after(3), after(600)]).toEqual([
      [START_UP, `polebridge ${RELEASE}`],
      [START_UP, "9600 8N1 escpos"],
      [NO_DATA, "No till data"],
      [NO_DATA, "No till data"],
    ]);
    expect(violationsOf(wiring)).toEqual([]);
  });

  test.each([0.5, 3, 8])("gives way to the till's first screen after %d s, for good", (seconds) => {
    const { after, send } = diagnosed({});
    after(seconds);
    expect([send(SALE), after(10), send("<0C>"), after(200)]).toEqual([
      ["Total 5.00"],
      ["Total 5.00"],
      [""],
      [""],
    ]);
  });

  test.each([
    ["cdp", 0],
    ["cd109", 0],
    ["bd202", 0.09],
    ["led8", 0.995],
    ["cdp", 1.5],
  ])("does not delay a first screen for a %s that comes after %d s", (type, seconds) => {
    const latencyUs = (signs) => {
      const { wiring, after, texts } = diagnosed({ signs, displays: [{ type }] });
      after(seconds);
      const sentUs = wiring.send("pos", Buffer.from(`\x0c${"Tea".padEnd(20)}${"Total 5.00".padStart(20)}`));
      while (!texts()[0].endsWith("5.00")) wiring.run(500);
      return wiring.nowUs - sentUs;
    };
    // The till's screen is painted over other text, which takes a clear and a move more, or a lamp switched off.
    const slackUs = (7 * 10 * SECOND) / (type === "cdp" || type === "bd202" ? 9600 : 2400);
    expect(latencyUs(true)).toBeLessThanOrEqual(latencyUs(false) + (seconds < 0.1 ? 0 : slackUs));
  });

  test("gives way to a scan, and does not come back after it", async () => {
    const { after, send } = diagnosed(
      { ...CHECKER, scanner: { showSeconds: 1 } },
      { catalog: await catalog() },
    );
    expect(after(1)).toEqual([`polebridge ${RELEASE} Scanner 9600 8N1`]);
    send("5901234123457\r", "scanner");
    expect(after(0.3)[0]).toMatch(/milk.*\d\.\d\d/i);
    expect(after(1.5)[0]).toMatch(/^Scan/);
  });

  test("is followed by the idle pages, which no message replaces", () => {
    const { after } = diagnosed({ idle: { messages: ["Welcome"] } });
    expect([after(0.09), after(1), after(5), after(100)]).toEqual([
      [""],
      [START_UP],
      ["Welcome"],
      ["Welcome"],
    ]);
  });

  test("leaves pushed text alone", async () => {
    const { after, session } = diagnosed({});
    await session.offerText(["Lane closed"], {});
    expect([after(1), after(10)]).toEqual([["Lane closed"], ["Lane closed"]]);
  });

  test("is off with `signs: false`, which other boards refuse", () => {
    const { after } = diagnosed({ signs: false });
    expect([after(1), after(10)]).toEqual([[""], [""]]);
    for (const board of ["espruino-rp2040", "espruino-pico"])
      expect(() => diagnosed({ board, signs: false })).toThrow(/signs.*`board: rp2040` only/);
  });
});

test.each(["cd109", "led8"])("the lamp test of a %s lights each lamp, and never a digit", (type) => {
  const { wiring, looks, after } = diagnosed({ displays: [{ type }] });
  after(0.09);
  const seen = new Set();
  while (wiring.nowUs < 8 * SECOND) {
    wiring.run(1000);
    const [{ screen, lamps }] = looks();
    expect(screen[0]).toMatch(/^( +|-+)$/);
    for (const [lamp, state] of Object.entries(lamps)) seen.add(`${lamp} ${state}`);
  }
  const others = type === "cd109" ? ["currency all", "thanks on"] : [];
  expect([...seen]).toEqual(
    expect.arrayContaining(["label price", "label total", "label paid", "label change", ...others]),
  );
  expect(looks()[0]).toMatchObject({ screen: [expect.stringMatching(/^ +$/)], lamps: { label: "none" } });
  expect(violationsOf(wiring)).toEqual([]);
});

describe("a shop that has worked", () => {
  test("gets no message after a power cut", () => {
    const { after, diagnosis } = diagnosed({});
    diagnosis.till.wasHeard = true;
    expect([after(1), after(5), after(300)]).toEqual([[START_UP], [""], [""]]);
  });

  test("gets none for noise, though the LED tells of it", () => {
    const adapter = diagnosed({});
    adapter.send(SALE);
    for (let burst = 0; burst < 10; burst++) expect(garble(adapter)).toEqual([""]);
    expect([flashes(adapter), adapter.send(SALE), flashes(adapter)]).toEqual([2, ["Total 5.00"], "lit"]);
  });
});

describe("a wrong line", () => {
  test("is named after errors in three seconds, which a cable that is plugged in does not give", () => {
    const adapter = diagnosed({});
    adapter.after(6);
    expect([garble(adapter), garble(adapter), adapter.after(31)]).toEqual([[""], [""], [NO_DATA]]);
    expect([garble(adapter), adapter.send(SALE)]).toEqual([["Check the till's baud rate"], ["Total 5.00"]]);
  });

  test("is named although some junk between the errors looks like text", () => {
    const { faults, send, after, diagnosis } = diagnosed({});
    for (const junk of ["xfx", "fxf8", "x0f"]) {
      faults[0].framingErrors++;
      send(`<0C>${junk}`);
      after(1);
    }
    expect([after(1), diagnosis.till.wasHeard]).toEqual([["Check the till's baud rate"], false]);
  });

  test.each([
    [{ baud: 19_200 }, ["Till sends 19200 baud", "Till: 19200 baud"]],
    [{ baud: 115_200, format: Format.EightOdd }, ["Till sends 115200 baud 8O1", "Till: 115200 8O1"]],
    [{ format: Format.SevenEven }, ["Till sends 9600 baud 7E1", "Till: 9600 7E1"]],
    [{ isInverted: true }, ["Till's signal is inverted", "Signal inverted"]],
    [{ baud: 250_000 }, ["Check the till's baud rate", "Check baud rate"]],
  ])("that was measured as %j is named", (line, texts) => {
    expect(measure(diagnosed(BOTH), line)).toEqual(texts);
  });

  test("hides junk on every display, until the till is set right", () => {
    const adapter = diagnosed({ displays: [{ type: "horter", i2c: 0x60 }, { type: "cd109" }] });
    adapter.send(SALE);
    measure(adapter, { format: Format.SevenEven });
    adapter.send("<0C>Total 9.99");
    expect(adapter.after(0.5)).toEqual(["Till sends 9600 baud 7E1", ""]);
    adapter.send("<0C>Total 1.00");
    expect(measure(adapter, {})).toEqual(["Total 1.00", "1.00"]);
  });

  test("is named for a minute after the till's last data, and then the idle pages return", () => {
    const adapter = diagnosed({
      displays: [{ type: "cdp" }, { type: "hd44780", shows: "pos", pages: ["Welcome"] }],
    });
    measure(adapter, { baud: 2400 });
    expect([adapter.after(58), adapter.after(3), flashes(adapter)]).toEqual([
      ["Till sends 2400 baud", "Till sends 2400 baud"],
      ["", "Welcome"],
      2,
    ]);
  });
});

test("while detection searches, it asks for a sale, and says so if it finds nothing", () => {
  const { after, findings } = diagnosed({ pos: { baud: "auto", dialect: "auto" } });
  const burst = () => (findings.edges++, after(1));
  expect([after(1), after(5), burst()]).toEqual([
    [`polebridge ${RELEASE} Till: auto settings`],
    [NO_DATA],
    ["Listening to till. Make a test sale"],
  ]);
  expect(Array.from({ length: 9 }, burst).slice(-2)).toEqual([
    ["Listening to till. Make a test sale"],
    ["Till's data is not understood"],
  ]);
});

describe("the LED", () => {
  test("flashes once until the till's first screen, and is then lit", () => {
    const adapter = diagnosed({});
    expect([flashes(adapter), adapter.send("<FF>") && flashes(adapter)]).toEqual([1, 1]);
    adapter.send(SALE);
    expect([flashes(adapter), adapter.after(100) && flashes(adapter)]).toEqual(["lit", "lit"]);
  });

  test("flashes three times while a display does not answer, unless the line is wrong too", () => {
    const adapter = diagnosed({ displays: [{ type: "bd202" }] });
    adapter.wiring.cabledDisplays[0].plugged = false;
    adapter.after(3);
    expect([flashes(adapter), measure(adapter, { baud: 1200 }) && flashes(adapter)]).toEqual([3, 2]);
  });

  test("flashes four times with no price list, which the display also says", async () => {
    const without = diagnosed(CHECKER);
    expect([without.after(6), flashes(without)]).toEqual([["No price list"], 4]);
    without.wiring.node.attachImages({ settings: "", catalog: await catalog() });
    expect([without.after(1), flashes(without)]).toEqual([[""], "lit"]);
  });
});
