// A PCF8574, from NXP's datasheet, with an LCD on its pins. They change as each byte is acknowledged.
import { demand, hex } from "../common/rules";
import { StrictDisplay } from "../common/strict-display";
import type { Appearance } from "../common/virtual-display";
import { LcdController } from "./controller";
import { bitOf, type Hd44780Settings } from "./pins";

const POWER_ON_US = 40_000;
const ALL_HIGH = 0xff;
/** Nine clocks at 100 kHz. */
const SHORTEST_BYTE_US = 90;
const ROUNDING_US = 1;

export class VirtualHd44780 extends StrictDisplay<Hd44780Settings> {
  private readonly bits = Object.fromEntries(
    ["RS", "RW", "E", "BL", "D4"].map((signal) => [signal, bitOf(this.options, signal)]),
  );
  private nowUs = 0;
  private levels = ALL_HIGH;
  private controller = new LcdController(this.options, POWER_ON_US);

  receive(_byte: number, startUs: number): void {
    this.report(startUs, "it has no UART");
  }

  receiveI2c(bytes: Uint8Array, startUs: number, endUs: number): void {
    const byteUs = (endUs - startUs) / (1 + bytes.length);
    if (byteUs < SHORTEST_BYTE_US - ROUNDING_US) this.report(startUs, "the I2C clock is faster than 100 kHz");
    bytes.forEach((byte, index) => {
      const atUs = startUs + (index + 2) * byteUs;
      this.enforce(
        atUs,
        () => hex([this.levels, byte]),
        () => this.setPins(byte, atUs),
      );
      this.levels = byte;
    });
    this.advanceTo(endUs);
  }

  advanceTo(nowUs: number): void {
    this.nowUs = nowUs;
  }

  /** Half a byte may stay for ever: the next start-up has to cope with it. */
  finish(nowUs: number): void {
    this.advanceTo(nowUs);
  }

  powerCycle(): void {
    this.levels = ALL_HIGH;
    this.controller = new LcdController(this.options, this.nowUs + POWER_ON_US);
  }

  appearance(): Appearance {
    const isHigh = (this.levels & this.bits.BL) !== 0;
    return { ...this.controller.appearance(), backlight: isHigh !== (this.options.invertBacklight ?? false) };
  }

  private setPins(levels: number, atUs: number): void {
    const { RS, RW, E, D4 } = this.bits;
    const before = this.levels;
    const changed = before ^ levels;
    if ((changed & E) === 0) return;
    if (levels & E) return demand((changed & (RS | RW)) === 0, "RS or RW changes as E rises");
    if (before & RW) this.controller.skip();
    else this.controller.take(Math.floor(before / D4) % 16, (before & RS) !== 0, atUs);
    demand((changed & (RS | RW | (15 * D4))) === 0, "RS, RW or the data change as E falls");
  }
}
