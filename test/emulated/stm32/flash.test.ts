import { describe, expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { flash } from "../../../host/devices/adapter/flash";
import { openSession } from "../../../host/devices/adapter/open-session";
import { appearances, settle } from "../../../host/simulation/simulation";
import { espruinoBoard } from "../../support/espruino-board";
import { LARGEST } from "../../support/espruino-pico-room";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { canEmulateStm32, EmulatedPico } from "./board";

const BOOT_US = 2_000_000;

function topRow(pico) {
  settle(pico, pico.nowUs);
  return appearances(pico)[0].screen[0].trim();
}

describe.skipIf(!canEmulateStm32)("on the Espruino Pico's own firmware", { timeout: 900_000 }, () => {
  test("flash, push and status work, and it then starts with no USB", async () => {
    const settings = { pos: {}, idle: { messages: ["Open"] }, displays: [{ type: "horter", i2c: 0x60 }] };
    const configuration = configure({ board: "espruino-pico", ...settings });
    const pico = new EmulatedPico(configuration, { usb: true, clockError: 0.15 });
    pico.run(BOOT_US);
    const link = pico.openConsole();
    await flash(configuration, link);
    expect(topRow(pico)).toBe("Open");

    const adapter = await openSession(link);
    await adapter.change({ idle: { messages: ["Pushed"] } });
    expect(topRow(pico)).toBe("Pushed");
    expect(await adapter.status()).toMatchObject({
      memory: { total: 5100 },
      faults: { exceptions: 0 },
      displays: [{ health: "answering" }],
    });

    const cold = new EmulatedPico(configuration, { storage: pico.storage });
    cold.run(BOOT_US);
    expect(topRow(cold)).toBe("Pushed");
    settle(cold, cold.send("pos", bytes(`<0C>${row("Total", "5.00")}`)));
    expect([topRow(cold), pico.resets, cold.resets]).toEqual([row("Total", "5.00"), 0, 0]);
  });

  test("the configuration that takes the most memory starts from its slots, and takes a push", async () => {
    const configuration = configure({ board: "espruino-pico", ...LARGEST });
    // The model writes the same Storage, and much sooner.
    const model = espruinoBoard(configuration);
    await flash(configuration, model.link);
    const pico = new EmulatedPico(configuration, { usb: true, storage: model.flash.bytes });
    pico.run(BOOT_US);
    const adapter = await openSession(pico.openConsole());
    await adapter.change({ idle: { messages: ["Pushed"] } });
    settle(pico, pico.nowUs);
    expect(appearances(pico).at(-1).screen.join("")).toContain("Pushed");
    expect(pico.ask("print(E.getErrorFlags().length)")).toMatch(/^0\r\n/);
    expect([(await adapter.status()).faults.exceptions, pico.resets]).toEqual([0, 0]);
  });
});
