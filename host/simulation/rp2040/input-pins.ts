// Section 2.19.2 of the RP2040 Datasheet: if several pins select the same input, the chip ORs them.
// rp2040js joins no input to any pin, so it would never notice.
import type { RP2040 } from "rp2040js";
import { demand } from "../demand";

const UART_FUNCTION = 2;
const I2C_FUNCTION = 3;
const UART_RX_PINS = [
  [1, 13, 17, 29],
  [5, 9, 21, 25],
];

function demandOnePin(chip: RP2040, pins: number[], use: number, input: string): void {
  const selecting = pins.filter((pin) => chip.gpio[pin].functionSelect === use);
  demand(selecting.length < 2, `GP${selecting.join(" and GP")} both select ${input}, and the chip ORs them`);
}

export function checkUartInput(chip: RP2040, unit: number): void {
  demandOnePin(chip, UART_RX_PINS[unit], UART_FUNCTION, `UART${unit}'s RX`);
}

/** Each four pins have I2C0's SDA and SCL, and then I2C1's. */
export function checkI2cInputs(chip: RP2040, unit: number): void {
  ["SDA", "SCL"].forEach((line, place) => {
    const pins = [...chip.gpio.keys()].filter((pin) => pin % 4 === 2 * unit + place);
    demandOnePin(chip, pins, I2C_FUNCTION, `I2C${unit}'s ${line}`);
  });
}
