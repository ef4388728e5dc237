// The interrupts run from Espruino's memory, so what Espruino does to that memory and to the flash matters.
import { describe, expect, test } from "vitest";
import { Base, M0Plus } from "../../../firmware/rp2040/registers";
import { RECEIVER_IRQ, SENDER_IRQ, WORKER_IRQ } from "../../../firmware/rp2040/interrupts";
import { appearances, settle } from "../../../host/simulation/simulation";
import { row, saleScreen, tillBytes } from "../../support/tills";
import { canEmulateRp2040 } from "./chip";
import { bootRp2040 } from "./simulation";

const OURS = (1 << SENDER_IRQ) | (1 << RECEIVER_IRQ) | (1 << WORKER_IRQ);
const WATCHDOG = 0x40058000;
const WATCHDOG_REASON = 0x08;
const UNUSED_FLASH = 0x101f0000;

async function selling() {
  const emulated = await bootRp2040(
    { pos: { baud: 115_200 }, displays: [{ type: "horter" }] },
    { usb: true },
  );
  const begin = (n) => emulated.send("pos", tillBytes("escpos", saleScreen(n)));
  const screen = () => appearances(emulated)[0].screen;
  const expectSale = (n) => {
    settle(emulated, begin(n));
    expect(screen()).toEqual(saleScreen(n));
  };
  expectSale(1);
  return { emulated, board: emulated.board, begin, screen, expectSale };
}

describe.skipIf(!canEmulateRp2040)("on real Espruino", { timeout: 600_000 }, () => {
  test("reset() finishes the paint and stops the interrupts, and load() starts them again", async () => {
    const { emulated, board, begin, screen, expectSale } = await selling();
    emulated.run(begin(2) - emulated.nowUs + 8000);
    board.type("reset()\n");
    emulated.run(300_000);
    expect([screen(), board.mcu.readUint32(Base.PPB + M0Plus.NVIC_ISER) & OURS]).toEqual([saleScreen(2), 0]);
    expect(board.evaluate("print(new Uint8Array(100000).length)")).toBe("100000");
    for (const n of [3, 4]) {
      board.type("load()\n");
      emulated.run(700_000);
      expectSale(n);
    }
  });

  test("collecting and compacting memory, and Espruino's own timer, leave the interrupts running", async () => {
    const { board, expectSale } = await selling();
    expect(board.evaluate("process.memory(); E.defrag(); digitalPulse(D25, 1, 1);")).toBe("");
    expectSale(2);
  });

  test("an erase that costs input blanks the screen", async () => {
    const { emulated, board, screen, expectSale } = await selling();
    let endUs;
    for (let n = 2; n < 12; n++) endUs = emulated.send("pos", tillBytes("escpos", saleScreen(n)));
    board.evaluate(`require("Flash").erasePage(${UNUSED_FLASH})`);
    settle(emulated, endUs);
    expect([emulated.uartFor("pos").overruns > 0, screen()]).toEqual([true, [row(""), row("")]]);
    expectSale(12);
  });

  test.each([
    ["nothing", "0", false],
    ["the interpreter", "clearInterval()", true],
    ["the interrupts", `poke32(${(Base.PPB + M0Plus.NVIC_ICER) >>> 0}, ${1 << SENDER_IRQ})`, true],
  ])("the watchdog runs out only if something has stopped: %s", async (_name, harm, runsOut) => {
    const { emulated, board } = await selling();
    const watchdog = board.mcu.findPeripheral(WATCHDOG);
    // rp2040js would go on triggering it at the same instant for ever.
    watchdog.onWatchdogTrigger = () => (watchdog.alarm.enable = false);
    board.evaluate(`${harm};`);
    emulated.run(6_500_000);
    expect(watchdog.readUint32(WATCHDOG_REASON) !== 0).toBe(runsOut);
  });
});
