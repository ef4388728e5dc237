import { expect, test } from "vitest";
import { startSelling } from "../../firmware/selling";
import { DISPLAYS } from "../../support/tills";

test.each([
  [13, 2, "GP1 and GP13 both select UART0's RX"],
  [16, 3, "GP8 and GP16 both select I2C0's SDA"],
  [17, 3, "GP9 and GP17 both select I2C0's SCL"],
])("Espruino's RP2040 is refused GP%d as a second pin of an input", async (pin, use, fault) => {
  const adapter = await startSelling({ displays: [DISPLAYS["horter-i2c"]] });
  adapter.sell();
  adapter.board.rp2040.chip.writeUint32(0x40014004 + 8 * pin, use);
  expect(adapter.sell).toThrow(fault);
});
