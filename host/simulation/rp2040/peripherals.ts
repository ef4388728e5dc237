// Gives an emulated RP2040 the timed UARTs and I2C controllers, under its reset controller.
import type { RP2040 } from "rp2040js";
import { Base, Resets } from "../../../firmware/rp2040/registers";
import { TimedI2c, type I2cDevices } from "./timed-i2c";
import { TimedUart, type ChipClock } from "./timed-uart";

export interface TimedPeripherals {
  uarts: TimedUart[];
  buses: TimedI2c[];
}

export function timePeripherals(
  chip: RP2040,
  clock: ChipClock,
  devicesOn: (unit: number) => I2cDevices,
): TimedPeripherals {
  const uarts = chip.uart.map((uart) => new TimedUart(clock, chip, uart));
  const buses = chip.i2c.map((_, unit) => new TimedI2c(clock, chip, unit, devicesOn(unit)));
  const byResetBit = [
    [Resets.RESET_UART0, uarts[0]],
    [Resets.RESET_UART1, uarts[1]],
    [Resets.RESET_I2C0, buses[0]],
    [Resets.RESET_I2C1, buses[1]],
  ] as const;
  const resets = chip.findPeripheral(Base.RESETS);
  const write = resets.writeUint32.bind(resets);
  resets.writeUint32 = (offset, value) => {
    for (const [bit, peripheral] of byResetBit)
      if (offset === Resets.RESET && value & bit) peripheral.reset();
    write(offset, value);
  };
  return { uarts, buses };
}
