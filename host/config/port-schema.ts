import { choice, name, whole } from "../support/fields";

export const baud = whole(300, 921_600);
export const PARITIES = ["none", "even", "odd"] as const;
const parity = choice(PARITIES).default("none").describe("The port's parity.");

export const portFields = {
  port: name
    .optional()
    .describe(
      "The board's UART, or with `board: host` the serial device. A till on `rp2040` may have `usb`. Default: the next free UART.",
    ),
  tx: name.optional().describe("The board's transmit pin, such as D0 or GP0. Default: the port's usual one."),
  rx: name.optional().describe("The board's receive pin. Default: the port's usual one."),
};

/** The settings of any serial port. */
export const serialFields = {
  ...portFields,
  baud: baud
    .default(9600)
    .describe("The port's baud rate. Above 115200 on `rp2040` and `espruino-rp2040` only."),
  parity,
  dataBits: whole(7, 8).default(8).describe("The port's data bits: 7 or 8."),
};
