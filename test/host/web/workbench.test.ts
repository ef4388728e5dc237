import { expect, test } from "vitest";
import { DIALECTS } from "../../../host/dialects/index";
import { burstsOf, gapsOf, lengthOf } from "../../../host/web/page/bursts";
import { KEPT_BYTES, KEPT_COMMANDS, KEPT_NOTICES } from "../../../host/web/page/protocol";
import { WAITING_LIMIT_BYTES } from "../../../host/web/till";
import { bytes, traffic } from "../../support/traffic";
import { openWorkbench, SCANNER } from "./open";

const SECOND_US = 1e6;
const HORTER = { type: "horter", i2c: 0x60 };
const rows = (workbench) => workbench.state().displays[0].screen.map((row) => row.trim());
const burstsOn = (workbench, name) => burstsOf(workbench.bytes.since(0), workbench.setup.lanes.indexOf(name));
const steps = (...texts) => texts.map((text) => ({ bytes: bytes(text) }));

test("a capture plays step by step through the built firmware", async () => {
  const workbench = await openWorkbench({ board: "espruino-rp2040", displays: [HORTER] });
  const capture = traffic("lcdproc-escpos-checkout");
  workbench.play({ ...capture, everyMs: 1000 });
  workbench.advance(SECOND_US / 2);
  for (const { screen } of capture.steps) {
    expect(workbench.state().displays[0].screen).toEqual(screen);
    workbench.advance(SECOND_US);
  }
  expect(workbench.notices.since(0)).toEqual([]);
});

test("commands are listed when they have arrived, and not before", async () => {
  const workbench = await openWorkbench();
  workbench.type("<0C>Tea");
  workbench.advance(2000);
  expect(workbench.commands.since(0)).toMatchObject([{ hex: "0C" }]);
  workbench.advance(3000);
  expect(workbench.commands.since(1)).toMatchObject([{ hex: "54 65 61", text: "Tea" }]);
});

test("the gap between steps is measured from stop bit to start bit", async () => {
  const workbench = await openWorkbench();
  workbench.play({ steps: steps("<0C>123456789ab", "<0C>"), everyMs: 50 });
  workbench.advance(SECOND_US);
  const gapsUs = gapsOf(burstsOn(workbench, "Till → Board")).map(lengthOf);
  expect(gapsUs).toEqual([expect.closeTo(50_000 - (12 * 10 * SECOND_US) / 9600)]);
});

test("a long raw capture has no gaps, though I2C writes block", async () => {
  const workbench = await openWorkbench({ displays: [HORTER] });
  const text = Array.from({ length: 300 }, (_, index) => `<0C>Item ${index}`).join("");
  workbench.play({ steps: steps(text) });
  workbench.advance(5 * SECOND_US);
  expect(burstsOn(workbench, "Till → Board").map((burst) => burst.bytes.length)).toEqual([
    bytes(text).length,
  ]);
  expect(rows(workbench)[0]).toBe("Item 299");
});

test("stopping drops what has not been sent, and later input is listed aright", async () => {
  const workbench = await openWorkbench();
  workbench.play({ steps: steps("one", "two", "three") });
  expect(workbench.state().waitingSteps).toBe(2);
  workbench.stop();
  workbench.type(" more");
  workbench.advance(3 * SECOND_US);
  expect(rows(workbench)[0]).toBe("one more");
  expect(workbench.commands.since(0).map(({ text }) => text)).toEqual(["one", " more"]);
});

test.each([HORTER, { type: "bd202" }, { type: "mcrs232a" }])(
  "%j recovers from being unplugged",
  async (display) => {
    const workbench = await openWorkbench({ displays: [display] });
    workbench.setPlugged(0, false);
    workbench.type("<0C>Tea");
    workbench.advance(SECOND_US);
    expect(workbench.state().displays).toEqual([{ plugged: false, screen: [] }]);
    expect(workbench.bytes.since(0).some(({ address }) => address === "unanswered")).toBe(display === HORTER);
    workbench.setPlugged(0, true);
    expect(rows(workbench)[0]).not.toBe("Tea");
    workbench.advance(7 * SECOND_US);
    expect(rows(workbench)[0]).toBe("Tea");
  },
);

test("a scan is looked up, and a flood of scans is refused", async () => {
  const workbench = await openWorkbench({ pos: undefined, ...SCANNER });
  workbench.scan("4006381333931");
  workbench.advance(SECOND_US);
  expect(rows(workbench)).toEqual(["Highlighter yellow", expect.stringContaining("1.29")]);
  for (let count = 0; count < 2; count++) workbench.scan("1".repeat(4000));
  expect(() => workbench.scan("1")).toThrow("still sending");
  expect(() => workbench.type("Tea")).toThrow("need a till");
});

test("what it keeps is bounded", async () => {
  const workbench = await openWorkbench({ pos: { baud: 115_200 } });
  workbench.play({ steps: steps("<0C>Nine more".repeat(2500)) });
  expect(() => workbench.play({ steps: [{ bytes: new Uint8Array(WAITING_LIMIT_BYTES) }] })).toThrow("256 KB");
  const { virtual } = workbench.wiring.cabledDisplays[0];
  for (let count = 0; count < 2 * KEPT_NOTICES; count++)
    virtual.violations.push({ atUs: 0, message: `no. ${count}` });
  workbench.advance(3 * SECOND_US);
  const kept = [workbench.bytes, workbench.commands, workbench.notices].map(
    (journal) => journal.since(0).length,
  );
  expect(kept).toEqual([KEPT_BYTES, KEPT_COMMANDS, KEPT_NOTICES]);
  expect(workbench.notices.since(0).at(-1)).toContain(`no. ${2 * KEPT_NOTICES - 1}`);
  expect(virtual.violations).toEqual([]);
});

test("a capture in another dialect gets a warning", async () => {
  const workbench = await openWorkbench();
  workbench.play(traffic("lcdproc-aedex-checkout"));
  expect(workbench.notices.since(0)).toEqual([expect.stringContaining("recorded as aedex")]);
});

test.each([
  [{}, "Käse<1B 74 11 8F>", ["Käse", undefined, "П"]],
  [{ nationalSet: "germany" }, "K{se", ["Käse"]],
  [{ encoding: "utf8" }, "合计", ["合", "计"]],
])("with %j, %s is listed as text", async (pos, typed, texts) => {
  const workbench = await openWorkbench({ pos });
  workbench.type(typed);
  workbench.advance(SECOND_US);
  expect(
    workbench.commands
      .since(0)
      .map(({ text }) => text)
      .join(""),
  ).toBe(texts.join(""));
});

test("live input is listed as whole commands, wherever it was split", async () => {
  const workbench = await openWorkbench();
  for (const piece of ["<0C>Tea<1F>", "<24 01>", "<02>2.50<1B>"]) {
    workbench.receive(bytes(piece));
    workbench.advance(30_000);
  }
  const listed = () => workbench.commands.since(0).map(({ hex, text }) => text ?? hex);
  expect(listed()).toEqual(["0C", "Tea", "1F 24 01 02", "2.50"]);
  workbench.advance(SECOND_US);
  expect([listed().at(-1), rows(workbench)]).toEqual(["1B", ["Tea", "2.50"]]);
});

test("any input ends the sample sale", async () => {
  const workbench = await openWorkbench();
  workbench.playSample();
  workbench.type("<CLR>Mine");
  workbench.advance(4 * SECOND_US);
  expect(rows(workbench)).toEqual(["Mine", ""]);
});

test.each(Object.keys(DIALECTS).flatMap((dialect) => ["20x2", "20x4"].map((size) => ({ dialect, size }))))(
  "a typed screen replaces the whole sample, with %j",
  async (pos) => {
    const workbench = await openWorkbench({ pos, displays: [{ type: "horter", i2c: 0x60, size: "20x4" }] });
    workbench.playSample();
    workbench.advance(10 * SECOND_US);
    workbench.typeScreen("Total 12.50");
    workbench.advance(SECOND_US);
    expect(rows(workbench).join(" ").replace(/ +/g, " ").trim()).toBe("Total 12.50");
    expect(workbench.commands.since(0).filter(({ support }) => support === "unknown")).toEqual([]);
  },
);

test("a typed screen has rows, is never cut, and brackets that are no bytes get a warning", async () => {
  const workbench = await openWorkbench();
  workbench.typeScreen("<ESC 4>|Total 1.20");
  workbench.advance(SECOND_US);
  expect(rows(workbench)).toEqual(["<ESC 4>", "Total 1.20"]);
  expect(workbench.notices.since(0)).toEqual([expect.stringContaining("<ESC 4> was sent as text")]);
  for (const text of ["a|b|c", "Total of this sale 120.50"])
    expect(() => workbench.typeScreen(text)).toThrow("2 rows of 20 characters");
});

test("the sample sale lasts long enough to be read", async () => {
  const workbench = await openWorkbench();
  workbench.playSample();
  workbench.advance(7 * SECOND_US);
  expect(rows(workbench)[0]).toMatch(/^Apples/);
});

test("the amount line agrees with the digits, and is absent where there are none", async () => {
  const lineAfter = (workbench, act) => {
    act(workbench);
    workbench.advance(SECOND_US);
    return workbench.state().amount?.text;
  };
  const type = (text) => (workbench) => workbench.typeScreen(text);
  const digits = await openWorkbench({ ...SCANNER, displays: [{ type: "led8" }] });
  expect(lineAfter(digits, type("Total 1234567.89"))).toMatch(/withheld: 1234567.89 does not fit 8 digits/);
  expect(lineAfter(digits, type("Total 12.50"))).toMatch(/^Amount 12.50, lamp total/);
  expect(lineAfter(digits, () => digits.scan("4006381333931"))).toMatch(/answer to the scan/);
  expect(lineAfter(digits, type("Total 3.00"))).toMatch(/^Amount 3.00/);
  expect(lineAfter(digits, () => digits.setPlugged(0, false))).toBe(undefined);
  expect(lineAfter(await openWorkbench(), type("Total saved 3.50"))).toBe(undefined);
});

test("it says why the till's screen gives no amount", async () => {
  const workbench = await openWorkbench({ displays: [{ type: "cd109" }] });
  workbench.type("<0C>Total saved 3.50");
  workbench.advance(SECOND_US / 4);
  expect(workbench.state().amount).toEqual({
    outcome: "withheld",
    text: expect.stringContaining("side figure"),
  });
});
