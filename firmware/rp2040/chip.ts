// What the UARTs and the I2C controller have in common: their clock, their resets and their pins.
import { quotient } from "../../shared/base/arithmetic";
import { boundedProduct } from "../../shared/base/bounds";
import { readRegister, writeRegister } from "../thumb/registers";
import { Alias, Base, IoBank0, PadsBank0, Pll, Resets } from "./registers";

const CRYSTAL_HZ = 12_000_000;
const PIN_CONTROL_BYTES = IoBank0.GPIO1_CTRL - IoBank0.GPIO0_CTRL;
const PAD_BYTES = PadsBank0.GPIO1 - PadsBank0.GPIO0;

/** What a pin is used for. */
export const UART_PIN = IoBank0.GPIO0_CTRL_FUNCSEL_VALUE_UART0_TX;
export const I2C_PIN = IoBank0.GPIO0_CTRL_FUNCSEL_VALUE_I2C0_SDA;
export const I2C_PIN_HELD_LOW =
  I2C_PIN |
  (IoBank0.GPIO0_CTRL_OUTOVER_VALUE_LOW << IoBank0.GPIO0_CTRL_OUTOVER_LSB) |
  (IoBank0.GPIO0_CTRL_OEOVER_VALUE_ENABLE << IoBank0.GPIO0_CTRL_OEOVER_LSB);

/** Read from the chip, since the SDK that Espruino is built with may choose 125 or 200 MHz. */
export function systemClockHz(): number {
  const referenceHz = quotient(CRYSTAL_HZ, readRegister(Base.PLL_SYS + Pll.CS) & Pll.CS_REFDIV);
  const dividers = readRegister(Base.PLL_SYS + Pll.PRIM);
  return quotient(
    boundedProduct(referenceHz, readRegister(Base.PLL_SYS + Pll.FBDIV_INT)),
    ((dividers & Pll.PRIM_POSTDIV1) >> Pll.PRIM_POSTDIV1_LSB) *
      ((dividers & Pll.PRIM_POSTDIV2) >> Pll.PRIM_POSTDIV2_LSB),
  );
}

export function holdInReset(resetBit: number): void {
  writeRegister(Base.RESETS + Alias.SET + Resets.RESET, resetBit);
}

/** The wait is a few cycles of the chip's own clock. */
export function releaseFromReset(resetBit: number): void {
  writeRegister(Base.RESETS + Alias.CLR + Resets.RESET, resetBit);
  while ((readRegister(Base.RESETS + Resets.RESET_DONE) & resetBit) === 0);
}

export function usePin(pin: number, use: number): void {
  writeRegister(Base.IO_BANK0 + IoBank0.GPIO0_CTRL + pin * PIN_CONTROL_BYTES, use);
}

/** Both kinds of line rest high, so the pull-up keeps a pin with no cable quiet. */
export function connectPin(pin: number, use: number): void {
  const pad = Base.PADS_BANK0 + PadsBank0.GPIO0 + pin * PAD_BYTES;
  writeRegister(pad + Alias.CLR, PadsBank0.GPIO0_PDE | PadsBank0.GPIO0_OD);
  writeRegister(pad + Alias.SET, PadsBank0.GPIO0_PUE | PadsBank0.GPIO0_IE);
  usePin(pin, use);
}
