import { expect, test } from "vitest";
import { configure, loadConfiguration } from "../../../host/config/load";
import { powerOnModel } from "../../../host/simulation/board-model";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { ROOT, scratch } from "../../support/cli";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";

const SECOND = 1_000_000;
const LCD = { type: "horter", i2c: 0x60 };
const SHOP = { board: "espruino-rp2040", catalog: `${ROOT}examples/prices.csv` };
const MILK = "5901234123457\r";

async function start(settings) {
  const wiring = await powerOnModel(
    settings.settings ? settings : configure({ board: "espruino-rp2040", ...settings }),
  );
  const texts = () => appearances(wiring).map(({ screen }) => screen.join(" ").replace(/ +/g, " ").trim());
  const after = (seconds) => (wiring.run(seconds * SECOND), texts());
  const send = (role, input) => (settle(wiring, wiring.send(role, bytes(input))), texts());
  settle(wiring, 0);
  return { wiring, texts, after, send };
}

test("idle messages take turns from power-on, give way to the till, and come back", async () => {
  const { texts, after, send } = await start({
    pos: {},
    idle: { afterSeconds: 10, pageSeconds: 2, messages: ["One", ["Two", "rows"]] },
    displays: [LCD],
  });
  expect([texts(), after(2), after(2)]).toEqual([["One"], ["Two rows"], ["One"]]);
  expect([send("pos", "<0C>Total 5.00"), after(9), after(1.5)]).toEqual([
    ["Total 5.00"],
    ["Total 5.00"],
    ["One"],
  ]);
  expect(send("pos", "<0C>Total 5.00")).toEqual(["Total 5.00"]);
});

test("without idle settings the till's screen stays for good", async () => {
  const { after, send } = await start({ pos: {}, displays: [LCD] });
  send("pos", "<0C>Total 5.00");
  expect(after(90)).toEqual(["Total 5.00"]);
});

test("a till that only repeats itself lets the backlight go off, and a change brings it back", async () => {
  const { wiring, after, send } = await start({
    pos: {},
    idle: { afterSeconds: 3, backlight: false },
    displays: [LCD],
  });
  const lights = ["1", "1", "1", "1", "1", "2"].map((digit) => {
    send("pos", `<0C>Total ${digit}.00`);
    after(0.6);
    return appearances(wiring)[0].backlight;
  });
  expect(lights).toEqual([true, true, true, false, false, true]);
});

test("an idle marquee never shows part of an amount", async () => {
  const { after } = await start({
    pos: {},
    idle: { messages: [{ marquee: "Today only: all coffee for 12.99 a pack" }] },
    displays: [{ ...LCD, size: "16x2" }],
  });
  const seen = new Set(Array.from({ length: 150 }, () => after(0.1)[0]));
  expect(seen.size).toBeGreaterThan(25);
  expect(new Set([...seen].flatMap((text) => text.match(/[\d.]+/g) ?? []))).toEqual(new Set(["12.99"]));
});

test("where till and scanner share a display the newer wins, and a scan runs out", async () => {
  const { after, send } = await start({ ...SHOP, pos: {}, scanner: { showSeconds: 4 }, displays: [LCD] });
  send("pos", "<0C>Total 5.00");
  expect(send("scanner", MILK)).toEqual(["Whole milk 1 l Price 0.99"]);
  expect(send("pos", "<0C>Total 5.00")).toEqual(["Whole milk 1 l Price 0.99"]);
  expect(after(4)).toEqual(["Total 5.00"]);
  send("scanner", MILK);
  expect(send("pos", "<0C>Total 6.00")).toEqual(["Total 6.00"]);
});

test("a price checker prompts, answers, and takes the price down again; a CD109 shows it with its lamp", async () => {
  const { wiring, texts, after, send } = await start({
    ...SHOP,
    scanner: {},
    displays: [LCD, { type: "cd109" }],
  });
  expect([texts(), send("scanner", MILK)]).toEqual([
    ["Scan an item", ""],
    ["Whole milk 1 l Price 0.99", "0.99"],
  ]);
  expect(appearances(wiring)[1].lamps.label).toBe("price");
  expect(send("scanner", "4000000000006\r")).toEqual(["Not found", ""]);
  send("scanner", MILK);
  expect(after(10)).toEqual(["Scan an item", ""]);
});

test("each display of the shelf follows its own source", async () => {
  const { wiring, send, after } = await start(loadConfiguration(`${ROOT}examples/shelf.yaml`));
  // The start-up screens have gone by then.
  after(5);
  expect(send("scanner", MILK)).toEqual([
    "Whole milk 1 l Price 0.99",
    "Coffee beans 500 g Price 7.99",
    "Dark chocolate Price 2.19",
    "Mineral water Price 0.45",
    "Chewing gum 0.79",
    "Facial tissues Price 2.49",
    "This week two for one on all pastries",
    "",
    "0.99",
  ]);
  expect(violationsOf(wiring)).toEqual([]);
});

test("one address's gap is used to paint the next, and a missing display costs one address a try", async () => {
  const displays = Array.from({ length: 8 }, (_, n) => ({ type: "horter", i2c: 0x60 + 2 * n }));
  const { wiring, send, after } = await start({ pos: {}, displays });
  const transfers = [];
  wiring.transferListeners.push((transfer, endUs) => transfers.push({ ...transfer, endUs }));
  wiring.cabledDisplays[3].plugged = false;
  const shown = send("pos", `<0C>${row("Total", "5.00")}${row("")}`);
  expect(shown.filter((text) => text === "Total 5.00")).toHaveLength(7);
  expect(new Set(transfers.map(({ address }) => address)).size).toBe(8);
  expect(Math.max(...transfers.slice(1).map(({ startUs }, i) => startUs - transfers[i].endUs))).toBeLessThan(
    1000,
  );
  after(2);
  expect(transfers.filter(({ address }) => address === 0x33).length).toBeLessThanOrEqual(5);
  wiring.cabledDisplays[3].plugIn();
  expect([after(0.6)[3], violationsOf(wiring)]).toEqual(["Total 5.00", []]);
});

test("a product's name lights no lamp of a CD109", async () => {
  const catalog = scratch()("prices.csv", "code,name,price\n96385074,Thank you card,2.00\n");
  const { wiring, send } = await start({ scanner: {}, catalog, displays: [{ type: "cd109" }] });
  expect([send("scanner", "96385074\r"), appearances(wiring)[0].lamps]).toEqual([
    ["2.00"],
    { label: "price", currency: "none", thanks: "off" },
  ]);
});
