import { describe, expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { glassOfOlderService } from "../../../../host/devices/diagnosis/glass";
import { imagesOf } from "../../../../host/toolchain/images/images";
import { ROOT } from "../../../support/cli";
import { diagnosed } from "../../../support/diagnosed";
import { row, tillBytes } from "../../../support/tills";

const WITHHELD = [row("Cash", "20.00"), row("Balance", "7.50")];
const SCREENS = [
  [row("Whole milk 1L", "1.29"), row("Subtotal", "11.29")],
  WITHHELD,
  [row("Thank you"), row("Change", "$7.50")],
  [row("Total", "12345678901.00"), row("")],
  [row("K\x84se \x9c", "-4.20"), row("")],
  [row(""), row("")],
];
const DISPLAYS = [
  { type: "cd109" },
  { type: "led8" },
  { type: "bd202" },
  { type: "aedex" },
  { type: "horter", i2c: 0x60, size: "16x2" },
  { type: "hd44780", size: "8x2" },
  { type: "hd44780", size: "20x4" },
  { type: "mcrs232a", size: "16x1" },
];
const escpos = (rows) => Buffer.from(`\x0c${rows[0]}\x1f$\x01\x02${rows[1]}`, "latin1");
const picture = ({ screen, lamps }) => ({ screen, lamps });

describe.each(["rp2040", "espruino-pico"])("on %s", (board) => {
  test.each(DISPLAYS)("the glass is what the model of %j shows", async (display) => {
    const { session, send, looks } = diagnosed({ board, displays: [display] });
    for (const rows of SCREENS) {
      send(escpos(rows));
      expect(picture((await session.glass())[0])).toEqual(picture(looks()[0]));
    }
  });

  test("a scan and a till that sends numbers are right, whatever the rules for text say", async () => {
    const settings = {
      board,
      pos: { dialect: "cd109" },
      scanner: {},
      catalog: `${ROOT}examples/prices.csv`,
      amounts: { infer: false, rules: [{ match: "Sum #", lamp: "paid" }] },
      displays: [{ type: "cd109" }],
    };
    // The board has two UARTs.
    for (const [without, role, input] of [
      ["scanner", "pos", tillBytes("cd109", ["", "Total 12.50"])],
      ["pos", "scanner", "5901234123457\r"],
    ]) {
      const some = { ...settings, [without]: undefined };
      const { catalog } = await imagesOf(configure(some));
      const { session, send, after, looks } = diagnosed(some, { catalog });
      send(input, role);
      expect(after(0.5)[0]).toMatch(/^\d+\.\d\d$/);
      const [glass] = await session.glass();
      expect([glass.screen, glass.lamps.label]).toEqual([looks()[0].screen, looks()[0].lamps.label]);
    }
  });
});

test("a blank display of digits is said to withhold, and its number is not given away", async () => {
  const { session, send } = diagnosed({ displays: [{ type: "cd109" }] });
  send(escpos(WITHHELD));
  const [glass] = await session.glass();
  expect(glass.note).toBe("Blank: the amount is withheld. `polebridge log` says why.");
  expect(JSON.stringify(glass)).not.toMatch(/7\.50|20\.00/);
});

test("digits that a board does not report are marked as worked out", async () => {
  const { session, send } = diagnosed({ board: "espruino-pico", displays: [{ type: "cd109" }] });
  send(escpos(SCREENS[0]));
  expect((await session.glass())[0].note).toMatch(/^This board does not report its digits/);
  send(escpos(WITHHELD));
  expect((await session.glass())[0].note).toMatch(/^Blank: the amount is withheld.*does not report/);
});

test("an rp2040 reports the lamp test, which no text holds", async () => {
  const { session, after, looks } = diagnosed({ displays: [{ type: "cd109" }] });
  after(2.5);
  expect(await session.glass()).toEqual([picture(looks()[0])]);
  expect(looks()[0]).toMatchObject({ screen: ["---------"], lamps: { label: "total" } });
});

test("the digits of an older firmware are not guessed at, and its shortened text is marked", async () => {
  const displays = [{ type: "cd109" }, { type: "hd44780", size: "16x2" }, { type: "horter", i2c: 0x60 }];
  const { session, send } = diagnosed({ board: "espruino-rp2040", displays }, { release: "0.1.0" });
  send(escpos(SCREENS[0]));
  expect(await session.glass()).toEqual([
    { screen: ["?????????"], unknown: true, note: expect.stringMatching(/0\.1\.0 does not report.*11\.29/) },
    { screen: ["Whole milk  1.29", "Subtotal   11.29"], note: expect.stringContaining("may shorten") },
    { screen: SCREENS[0] },
  ]);
});

test("a display that does not answer is not said to show anything", async () => {
  const { session, send, after, wiring } = diagnosed({ displays: [{ type: "bd202" }] });
  wiring.cabledDisplays[0].plugged = false;
  send(escpos(SCREENS[0]));
  after(2);
  expect(await session.glass()).toEqual([
    { screen: ["?".repeat(20), "?".repeat(20)], unknown: true, note: expect.stringContaining("cable") },
  ]);
});

test("an older service's screens count only where they have the display's size", () => {
  const displays = [
    { size: "20x2", health: "answering" },
    { size: "9x1", health: "unconfirmed" },
  ];
  expect(glassOfOlderService(displays, [WITHHELD, WITHHELD])).toMatchObject([
    { screen: WITHHELD },
    { screen: ["?????????"], unknown: true },
  ]);
});
