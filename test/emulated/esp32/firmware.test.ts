// The product on Espruino 2v29's own interpreter, with exactly the variables that the build names.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { configure } from "../../../host/config/load";
import { EspruinoConsole } from "../../../host/devices/adapter/espruino-console";
import { flash } from "../../../host/devices/adapter/flash";
import { openSession } from "../../../host/devices/adapter/open-session";
import { buildFirmware } from "../../../host/toolchain/espruino/index";
import { scratch } from "../../support/cli";
import { saleScreen, tillBytes } from "../../support/tills";
import { ESPRUINO_ESP32_BIN, EspruinoEsp32 } from "./espruino";

const WAIT = { timeout: 60_000, interval: 200 };
const BRIDGE = { pos: { dialect: "escpos", baud: 4800 }, displays: [{ type: "cdp" }] };
const SHELF = {
  scanner: {},
  catalog: "examples/prices.csv",
  displays: Array.from({ length: 8 }, (_, n) => ({ type: "horter", i2c: 0x60 + 2 * n })),
};

function switchOn(folder, variables) {
  const board = new EspruinoEsp32(folder, variables);
  onTestFinished(() => board.switchOff());
  return board;
}

async function flashed(settings) {
  const configuration = configure({ board: "espruino-esp32", ...settings });
  const folder = scratch()("");
  let variables;
  await buildFirmware(configuration, (needed) => (variables = needed));
  const board = switchOn(folder, variables);
  const status = await flash(configuration, board);
  const session = await openSession(board);
  /** In one piece, as a poll brings it. */
  const send = (bytes) =>
    new EspruinoConsole(board).evaluate(`Serial2.inject(new Uint8Array([${[...bytes]}]))`);
  return { board, folder, status, session, send };
}

describe.skipIf(!ESPRUINO_ESP32_BIN)("on Espruino's own interpreter, an ESP32", { timeout: 300_000 }, () => {
  test("is flashed and follows a till, but blanks what 2v29 has cut", async () => {
    const { board, status, session, send } = await flashed(BRIDGE);
    expect(status.memory.used).toBeGreaterThan(0.8 * status.memory.total);
    // Under 20 bytes, since a longer piece counts as cut if this computer keeps it waiting.
    await send(Buffer.from("\x0cTotal 1.00"));
    await vi.waitFor(() => expect(String(Buffer.from(board.sent.Serial3))).toContain("Total"), WAIT);
    await send(Buffer.concat([2, 3].map((n) => tillBytes("escpos", saleScreen(n)))));
    await vi.waitFor(async () => expect((await session.screens()).join("")).toMatch(/^[ ,]+$/), WAIT);
    expect((await session.status()).faults).toMatchObject({
      exceptions: 0,
      overflows: expect.toSatisfy((n) => n > 0),
    });
  });

  test("with eight displays takes a new catalogue and answers a scan", async () => {
    const { board, session, send } = await flashed(SHELF);
    await session.replaceCatalog(scratch()("prices.csv", "code,name,price\n4006381333931,Pen,7.77\n"));
    await send(Buffer.from("4006381333931\r"));
    await vi.waitFor(async () => expect((await session.screens())[7].join()).toMatch(/Pen.*7\.77/), WAIT);
    expect(await new EspruinoConsole(board).evaluate("E.getErrorFlags()")).not.toContain("MEMORY");
  });

  test("that has lost memory since it was flashed says so", async () => {
    const { board, folder } = await flashed(BRIDGE);
    board.switchOff();
    await expect(openSession(switchOn(folder, 2300))).rejects.toThrow(/failed to start: .*2300 variables/);
  });
});
