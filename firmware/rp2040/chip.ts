// What the UARTs and the I2C controller have in common: their clock, their resets and their pins.
import { quotient } from "../../shared/base/arithmetic";
import { boundedProduct } from "../../shared/base/bounds";
import { readRegister, writeRegister } from "../thumb/registers";
import { Alias, Base, IoBank0, PadsBank0, Pll, Resets } from "./registers";

const CRYSTAL_HZ = 12_000_000;
export const PIN_COUNT = 30;
export const PIN_CONTROL_BYTES = IoBank0.GPIO1_CTRL - IoBank0.GPIO0_CTRL;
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

export function holdInReset(resetBits: number): void {
  writeRegister(Base.RESETS + Alias.SET + Resets.RESET, resetBits);
}

/** The wait is a few cycles of the chip's own clock. */
export function releaseFromReset(resetBits: number): void {
  writeRegister(Base.RESETS + Alias.CLR + Resets.RESET, resetBits);
  while ((readRegister(Base.RESETS + Resets.RESET_DONE) & resetBits) !== resetBits);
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

/**
 * Takes every port off the pins that have no bit in `pinsInUse`. Earlier firmware may have left one there, and
 * the chip ORs two pins that select the same input: a pin at rest is high, so the port would be deaf.
 */
export function releaseOtherPins(pinsInUse: number): void {
  for (let pin = 0; pin < PIN_COUNT; pin++) {
    const control = readRegister(Base.IO_BANK0 + IoBank0.GPIO0_CTRL + pin * PIN_CONTROL_BYTES);
    const use = control & IoBank0.GPIO0_CTRL_FUNCSEL;
    if ((use === UART_PIN || use === I2C_PIN) && ((pinsInUse >> pin) & 1) === 0)
      usePin(pin, IoBank0.GPIO0_CTRL_FUNCSEL_VALUE_NULL);
  }
}
