// The mistakes that cost hardware or an afternoon.
import type { DisplayType } from "../../shared/displays/index";
import type { Configuration } from "../config/configuration";

interface Warning {
  applies(configuration: Configuration): boolean;
  text: string;
}

function hasSerial({ displays }: Configuration, ...types: DisplayType[]): boolean {
  return displays.some(({ type, address }) => types.includes(type) && address === undefined);
}

const WARNINGS: Warning[] = [
  {
    applies: ({ ports, board }) => ports.length > 0 && board.platform !== "host",
    text: "RS-232 swings up to 15 V either way and destroys the board's pins. Put a level shifter, such as a MAX3232 run from 3.3 V, in each serial line. Only a device with 3.3 V logic levels goes without. Connect no pins but those that are listed.",
  },
  {
    applies: (configuration) => hasSerial(configuration, "cd109"),
    text: "The CD109 takes 12 V (within 5%, 4 W) on DB9 pin 9, or on RJ45 pins 7 and 8. Feed it from a supply of its own, and keep that pin away from everything else.",
  },
  {
    applies: (configuration) => hasSerial(configuration, "bd202", "bd202-escpos"),
    text: "The BD-202's RS-232 cable carries its 9 to 12 V power on DB9 pin 9. Keep that pin away from everything else.",
  },
  {
    applies: (configuration) => hasSerial(configuration, "mcrs232a"),
    text: "The MCRS232A's manual does not state its signal levels. Measure its Tx pin at rest: a negative voltage means RS-232, and 5 V means logic levels, which an RS-232 line would damage.",
  },
  {
    applies: ({ bus, board }) => bus !== undefined && !board.fiveVoltTolerant,
    text: "The Horter's I2C bus runs at 5 V, which 3.3 V pins do not tolerate. Put a two-way I2C level shifter in SCL and SDA, with 3.3 V on the board's side and 5 V on the display's.",
  },
  {
    applies: ({ bus }) => bus !== undefined,
    text: "On a Horter on I2C, leave jumper 1 open, and set the address with the solder bridges 1, 2 and 4 on its back. Jumper 1 is not solder bridge 1. The bus needs one pair of pull-up resistors on its 5 V side.",
  },
  {
    applies: (configuration) => hasSerial(configuration, "horter"),
    text: "On a Horter on RS-232, fit jumper 1. Its solder bridges do not matter.",
  },
];

export function warningsOf(configuration: Configuration): string[] {
  return WARNINGS.filter(({ applies }) => applies(configuration)).map(({ text }) => text);
}
