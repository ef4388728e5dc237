// An installer's day on real Espruino: drop one file on the board, then diagnose the till through it.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { recordTap } from "../../../host/capture/analysis/tap-recorder";
import { configure } from "../../../host/config/load";
import { openSession } from "../../../host/devices/adapter/open-session";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { buildUf2 } from "../../../host/toolchain/espruino/drag-and-drop";
import { pagesOf, writeUf2 } from "../../../host/toolchain/images/uf2";
import { dropOnDrive } from "../../support/boot-drive";
import { scratch } from "../../support/cli";
import { saleScreen, tillBytes } from "../../support/tills";
import { canEmulateRp2040, powerOn } from "./chip";
import { consoleOf } from "./console";
import { connect } from "./simulation";

async function dropped(settings) {
  const configuration = configure({ board: "espruino-rp2040", displays: [{ type: "cdp" }], ...settings });
  const espruino = writeUf2(pagesOf(readFileSync(process.env.ESPRUINO_RP2040_IMAGE), 0x10000000));
  const file = await buildUf2(configuration, scratch()("espruino.uf2", espruino), () => {});
  const rp2040 = connect(powerOn({ flash: dropOnDrive(Buffer.alloc(2 << 20, 0x55), file) }), configuration);
  rp2040.board.until(() => rp2040.cabledDisplays[0].receivedUs > 0);
  const screen = () => {
    settle(rp2040, rp2040.nowUs);
    return appearances(rp2040)[0].screen;
  };
  return { rp2040, screen, adapter: await openSession(consoleOf(rp2040.board)) };
}

describe.skipIf(!canEmulateRp2040)("a board that was given one UF2 file", { timeout: 900_000 }, () => {
  test("boots, and takes status and push", async () => {
    const { screen, adapter } = await dropped({ pos: {}, idle: { messages: ["Dropped"] } });
    expect(screen()[0].trim()).toBe("Dropped");
    expect(await adapter.status()).toMatchObject({ board: "espruino-rp2040", faults: { exceptions: 0 } });
    await adapter.change({ idle: { messages: ["Pushed"] } });
    expect(screen()[0].trim()).toBe("Pushed");
  });

  test("passes on a till that never pauses, and goes on painting", async () => {
    const { rp2040, screen, adapter } = await dropped({ pos: { baud: 9600 } });
    const tap = await adapter.startTap(100);
    // More than the adapter's queue, so the host has to keep up.
    const sale = Buffer.concat(Array.from({ length: 120 }, (_, n) => tillBytes("escpos", saleScreen(n))));
    const endUs = rp2040.send("pos", sale);
    const signal = {
      get aborted() {
        return rp2040.nowUs > endUs;
      },
    };
    const { steps, holes, loss } = await recordTap(tap, { gapMs: 100, limitBytes: Infinity, signal });
    expect([steps.map(String), holes, loss]).toEqual([[String(sale)], 0, undefined]);
    expect([screen(), violationsOf(rp2040)]).toEqual([saleScreen(119), []]);
  });
});
