import { beforeAll, expect, test } from "vitest";
import { greet } from "../../../../host/devices/adapter/connect";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession, SessionWithFiles } from "../../../../host/devices/adapter/open-session";
import { boardEnd } from "../../../../host/devices/adapter/session-end";
import { RELEASE } from "../../../../host/support/package-root";
import { manifestOf } from "../../../../host/toolchain/images/manifest";
import { configure } from "../../../../host/config/load";
import { appearances, settle, violationsOf } from "../../../../host/simulation/simulation";
import { espruinoBoard } from "../../../support/espruino-board";
import { row } from "../../../support/tills";
import { bytes } from "../../../support/traffic";

const configuration = configure({
  board: "espruino-rp2040",
  pos: {},
  displays: [{ type: "bd202" }, { type: "horter", size: "16x2", i2c: 0x62 }],
});
let contents;

beforeAll(async () => {
  const board = espruinoBoard(configuration);
  await flash(configuration, board.link);
  contents = board.flash.bytes;
});

async function running(from = contents) {
  const board = espruinoBoard(configuration, from);
  const look = () => {
    settle(board.wiring, board.wiring.nowUs);
    return appearances(board.wiring);
  };
  const till = (input) => settle(board.wiring, board.wiring.send("pos", bytes(input)));
  look();
  return { ...board, look, till, adapter: await openSession(board.link) };
}

test("text goes to all displays or to one, fitted to each, until the till speaks", async () => {
  const { adapter, look, till } = await running();
  await adapter.show(["Lane closed", row("Coffee", "€2.50")]);
  expect(look().map(({ screen }) => screen[1])).toEqual([row("Coffee", "€2.50"), row("Coffee", "E2.50", 16)]);
  await adapter.show(["Only here"], { display: 1 });
  expect(look().map(({ screen }) => screen[0].trim())).toEqual(["Lane closed", "Only here"]);
  till("<0C>Total 1.00");
  expect(look().map(({ screen }) => screen[0].trim())).toEqual(["Total 1.00", "Total 1.00"]);
});

test("timed or cleared text gives way to the till's screen", async () => {
  const { adapter, look, till, wiring } = await running();
  till("<0C>Total 1.00");
  await adapter.show(["Back soon"], { seconds: 2 });
  wiring.run(2_100_000);
  expect(look()[0].screen[0].trim()).toBe("Total 1.00");
  await adapter.show(["Back later"]);
  await adapter.clear();
  expect(look()[0].screen[0].trim()).toBe("Total 1.00");
});

test("the host learns each display's own ACK, NAK or silence, also for unchanged text", async () => {
  const { adapter, wiring } = await running();
  const healths = async () => (await adapter.show(["Hello"])).map(({ health }) => health);
  expect(await healths()).toEqual(["answering", "answering"]);
  for (const cabled of wiring.cabledDisplays) cabled.plugged = false;
  expect(await healths()).toEqual(["silent", "silent"]);
  for (const cabled of wiring.cabledDisplays) cabled.plugIn();
  const answer = wiring.cabledDisplays[0].virtual.onReply;
  wiring.cabledDisplays[0].virtual.onReply = () => answer(Uint8Array.of(0x15));
  expect(await healths()).toEqual(["refusing", "answering"]);
  const [{ faults: bd202 }, { faults: horter }] = (await adapter.status()).displays;
  expect([bd202.silences >= 3, bd202.naks >= 3, horter.busErrors >= 1]).toEqual([true, true, true]);
});

test("idle messages, backlight and timing apply at once and survive a power cycle", async () => {
  const first = await running();
  await first.adapter.change({ idle: { messages: ["Open until 8"] }, display: { backlight: false } });
  await first.adapter.change({ display: { byteGapUs: 3000 } }, { display: 0 });
  for (const { look, wiring, till } of [first, await running(first.flash.bytes)]) {
    expect(look()[1]).toMatchObject({ screen: ["  Open until 8  ", row("", "", 16)], backlight: false });
    const starts = [];
    wiring.fromBoard[1].listeners.push((_byte, startUs) => starts.push(startUs));
    till("<0C>Total 1.00");
    expect(Math.min(...starts.slice(1).map((startUs, i) => startUs - starts[i]))).toBeGreaterThan(
      1041 + 3000,
    );
    expect(violationsOf(wiring)).toEqual([]);
  }
});

test("the clock shows on a clock page and in the till's own clock command", async () => {
  const { adapter, look, till } = await running();
  await adapter.change({ idle: { messages: [{ clock: true }] } });
  await adapter.setClock(new Date(2000, 0, 1, 17, 45, 10));
  look();
  expect(look()[0].screen[0].trim()).toMatch(/^17:45:1[01]$/);
  till("<1F 55>");
  expect(look()[0].screen[1].trim()).toMatch(/^17:45:1[01]$/);
});

test("a setting that needs new firmware, or is out of range, is refused with nothing written", async () => {
  const { adapter, flash } = await running();
  await expect(adapter.change({ display: { baud: 2400 } })).rejects.toThrow(/baud cannot be pushed/);
  await expect(adapter.change({ display: { frameGapUs: 100 } })).rejects.toThrow(/below the 10000/);
  await expect(adapter.show(["x"], { display: 2 })).rejects.toThrow(/no such display: it has 2/);
  await expect(adapter.replaceCatalog("prices.csv")).rejects.toThrow(/has no price list/);
  expect(flash.writes).toBe(0);
});

test("status and screens tell what the adapter has seen", async () => {
  const { adapter, till, wiring } = await running();
  till("<0C 07>K<84>se 4.20");
  wiring.run(3_000_000);
  expect(await adapter.status()).toMatchObject({
    uptimeSeconds: 3,
    faults: { unknownBytes: 1, exceptions: 0 },
    displays: [{ showing: "pos" }, { i2c: 0x62 }],
  });
  expect((await adapter.screens())[0]).toEqual([row("Käse 4.20"), row("")]);
});

test("status counts each screen whose amount was withheld once", async () => {
  const digits = configure({
    board: "espruino-rp2040",
    pos: {},
    displays: [{ type: "cd109", refreshSeconds: 1 }],
  });
  const board = espruinoBoard(digits);
  await flash(digits, board.link);
  for (const text of ["Total 1?234,50", "Total 1?234,50", "Welcome 12:14", "Total 5.00", "Tea-1.80"]) {
    board.wiring.send("pos", bytes(`<0C>${text}`));
    board.wiring.run(300_000);
  }
  board.wiring.run(1_500_000);
  const adapter = await openSession(board.link);
  expect((await adapter.status()).displays).toMatchObject([{ withheld: 2 }]);
});

test("a user's text stays text on the console and on the display", async () => {
  const { adapter, look, model, wiring } = await running();
  const text = '");x=1;//\\CLR;\x1bF';
  await adapter.show([text]);
  await adapter.change({ idle: { messages: [text, "\n*/x=1"] } });
  expect(look()[1].screen[0]).toBe('");x=1;///CLR; F');
  expect([model.evaluate("typeof x"), violationsOf(wiring)]).toEqual(["undefined", []]);
});

test("a frame of the link on the till's port is only text", async () => {
  const { link, till, look, adapter } = await running();
  const sent = [];
  const write = link.write.bind(link);
  link.write = (line) => (sent.push(String(line)), write(line));
  await adapter.status();
  const printed = [];
  link.onData.add((data) => printed.push(data));
  till(`<0C>${/@[0-9A-F]+/.exec(sent[0])[0]}\n`);
  expect([look()[0].screen[0].slice(0, 3), printed]).toEqual(["@01", []]);
});

test.each([
  ["0.1.0", [expect.stringMatching(/GS1 code.*polebridge flash/)]],
  [RELEASE, []],
])(
  "a price list for a scanner on firmware %s is warned of only if that is too old",
  async (release, expected) => {
    const settings = { scanner: {}, catalog: "examples/prices.csv", displays: [{ type: "cdp" }] };
    const checker = configure({ board: "espruino-rp2040", ...settings });
    const { link } = espruinoBoard(checker);
    await flash(checker, link);
    const adapter = new SessionWithFiles(boardEnd(link, await greet(link)), {
      ...manifestOf(checker),
      release,
    });
    const warnings = [];
    await adapter.replaceCatalog("examples/prices.csv", { onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual(expected);
  },
);
