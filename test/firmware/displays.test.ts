// The displays that the other firmware tests leave out, each on one board, beside an HD44780 and a Horter on one bus.
import { expect, test } from "vitest";
import { appearances, settle } from "../../host/simulation/simulation";
import { row } from "../support/tills";
import { configure } from "../../host/config/load";
import { powerOnModel } from "../../host/simulation/board-model";
import { startSelling } from "./selling";

const ROWS = [row("Crème", "€4,50"), row("Total", "€12,40")];
const PLAIN = [row("Creme", "E4,50"), row("Total", "E12,40")];
const ON_BUS = [{ type: "hd44780" }, { type: "horter", i2c: 0x60 }];

test.each([
  ["rp2040", "escpos", ROWS],
  ["espruino-rp2040", "escpos", ROWS],
  ["espruino-esp32", "cd5220", ROWS],
  ["espruino-pico", "led8", ["    12.40"]],
  ["nodemcu-esp32", "vt100", ROWS],
  ["nodemcu-esp8266", "aedex", PLAIN],
])("%s paints %s and both LCDs, and heals them after a power cycle", async (board, type, rows) => {
  const wiring = await powerOnModel(
    configure({ board, pos: { dialect: "text", codePage: "cp858" }, displays: [{ type }, ...ON_BUS] }),
  );
  settle(wiring, wiring.nowUs);
  const screens = () => appearances(wiring).map(({ screen }) => screen);
  const sale = `\f${ROWS.join("\r\n")}\r\n`.replace("è", "\x8a").replaceAll("€", "\xd5");
  settle(wiring, wiring.send("pos", Buffer.from(sale, "latin1")));
  expect(screens()).toEqual([rows, ROWS, PLAIN]);

  for (const cabled of wiring.cabledDisplays) cabled.plugIn();
  wiring.run(6_000_000);
  expect(screens()).toEqual([rows, ROWS, PLAIN]);
  expect(wiring.cabledDisplays.flatMap(({ virtual }) => virtual.violations)).toEqual([]);
});

test("an HD44780 is right again a second after a write that breaks off, in whichever half of a byte", async () => {
  const adapter = await startSelling({ displays: [ON_BUS[0]] });
  adapter.sell();
  for (let byte = 0; byte <= 10; byte++) {
    adapter.wiring.nackAtByte = byte;
    adapter.sell();
    adapter.wiring.run(1_000_000);
    adapter.expectRight();
  }
  expect((await adapter.displayFaults()).busErrors).toBe(11);
});
