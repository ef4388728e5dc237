import { describe, expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { flash } from "../../../host/devices/adapter/flash";
import { appearances, settle } from "../../../host/simulation/simulation";
import { saleScreen, tillBytes } from "../../support/tills";
import { canEmulateRp2040, powerOn } from "./chip";
import { consoleOf } from "./console";
import { connect } from "./simulation";

const [UART, I2C] = [2, 3];

describe.skipIf(!canEmulateRp2040)("on real Espruino", { timeout: 900_000 }, () => {
  test.each([true, false])(
    "a flash that moves the till and the bus releases their old pins, with interrupts: %s",
    async (interrupts) => {
      const settings = {
        board: "espruino-rp2040",
        interrupts,
        pos: {},
        displays: [{ type: "horter", i2c: 0x60 }],
      };
      const rp2040 = connect(powerOn(), configure(settings));
      const link = consoleOf(rp2040.board);
      await flash(rp2040.configuration, link);
      const pinsOf = (use) =>
        rp2040.board.mcu.gpio.filter((pin) => pin.functionSelect === use).map(({ index }) => index);
      expect([pinsOf(UART), pinsOf(I2C)]).toEqual([
        [0, 1],
        [8, 9],
      ]);

      const moved = { pos: { tx: "D12", rx: "D13" }, i2c: { sda: "D16", scl: "D17" } };
      await flash(configure({ ...settings, ...moved }), link);
      settle(rp2040, rp2040.send("pos", tillBytes("escpos", saleScreen(1))));
      expect(appearances(rp2040)[0].screen).toEqual(saleScreen(1));
      expect([pinsOf(UART), pinsOf(I2C)]).toEqual([
        [12, 13],
        [16, 17],
      ]);
    },
  );
});
