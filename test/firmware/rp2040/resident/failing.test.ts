// An adapter that fails must not take the board with it.
import { expect, test } from "vitest";
import { AdapterHeader, Entry, InterruptField } from "../../../../firmware/rp2040/resident/adapter-interface";
import { AdapterState } from "../../../../firmware/rp2040/resident/link/protocol";
import { Ram } from "../../../../firmware/rp2040/resident/memory-map";
import { ADAPTER_INTERRUPTS } from "../../../../firmware/rp2040/bare-entries";
import { RECEIVER_IRQ, SENDER_IRQ, WORKER_IRQ } from "../../../../firmware/rp2040/interrupts";
import { configure } from "../../../../host/config/load";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { PicoWiring } from "../../../../host/simulation/pico-wiring";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { manifestOf, writeSettingsSlot } from "../../../../host/toolchain/images/manifest";
import { buildAdapter, uf2OfImages } from "../../../../host/toolchain/rp2040/index";
import { coldStart, flashOf, picoAdapter, PicoLink } from "../../../support/pico";
import { saleScreen, tillBytes } from "../../../support/tills";
import { stateOf } from "./shop";

const configuration = configure({ board: "rp2040", signs: false, pos: {}, displays: [{ type: "cdp" }] });
/** An undefined instruction. And a sleep that never ends, which is quicker to emulate than a loop. */
const CRASH = [0xde00];
const HANG = [0xbf30, 0xe7fd];
const START = AdapterHeader.Entries + 4 * Entry.Start;
const handlerOf = (wanted) =>
  AdapterHeader.Interrupts +
  InterruptField.End * ADAPTER_INTERRUPTS.findIndex(({ irq }) => irq === wanted) +
  InterruptField.Handler;

/** A board whose adapter has these instructions at the address that its header has at `field`. */
async function spoiled(field, instructions, options = {}) {
  const image = Buffer.from(await buildAdapter(configuration));
  const at = image.readUInt32LE(field) - 1 - Ram.Adapter;
  instructions.forEach((halfword, index) => image.writeUInt16LE(halfword, at + 2 * index));
  const uf2 = await uf2OfImages([image, writeSettingsSlot(manifestOf(configuration)), new Uint8Array()]);
  const wiring = new PicoWiring(configuration, coldStart({ flash: flashOf(uf2), ...options }));
  wiring.board.takesHardFaults = true;
  return wiring;
}

function expectSale(wiring) {
  settle(wiring, wiring.send("pos", tillBytes("escpos", saleScreen(1))));
  expect(appearances(wiring)[0].screen).toEqual(saleScreen(1));
}

test.each([
  ["crashes at its start", START, CRASH, /crashed/],
  ["crashes in its worker", handlerOf(WORKER_IRQ), CRASH, /crashed/],
  ["hangs at its start", START, HANG, /hung/],
  ["hangs in the interrupt that is above USB", handlerOf(SENDER_IRQ), HANG, /hung/],
])(
  "an adapter that %s leaves USB alive, is reported, and is cured by flash",
  async (_name, field, code, cause) => {
    const wiring = await spoiled(field, code);
    const { board } = wiring;
    // A handler that hangs above USB keeps the board from answering a computer until the watchdog has acted.
    if (field === handlerOf(SENDER_IRQ)) {
      board.usb.unplug();
      board.run(5e6);
      board.usb.plugIn();
    }
    board.run(15e6);
    expect(board.restarts).toBe(2);
    expect((await stateOf(board)).adapter).toBe(AdapterState.Failed);
    await expect(openSession(new PicoLink(board))).rejects.toThrow(cause);
    await flash(configuration, new PicoLink(board));
    expectSale(wiring);
  },
);

test("with no computer to tell, a failed adapter is tried again every 10 s", async () => {
  const { board } = await spoiled(START, CRASH, { usb: false });
  board.run(25e6);
  expect(board.restarts).toBe(4);
});

test("an adapter that has run well is started again each time that one of its handlers stops", async () => {
  const wiring = await picoAdapter(configuration);
  const { board } = wiring;
  for (const [round, irq] of [SENDER_IRQ, RECEIVER_IRQ, WORKER_IRQ].entries()) {
    board.run(11e6);
    expect(board.restarts).toBe(round);
    board.chip.write(0xe000e180, 4, 1 << irq);
    board.run(3e6);
    expectSale(wiring);
    expect(board.restarts).toBe(round + 1);
  }
});
