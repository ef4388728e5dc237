export interface UartWire {
  kind: "uart";
  name: string;
  baud: number;
  parity: "none" | "even" | "odd";
  dataBits: 7 | 8;
  /** In order of time. */
  bytes: { byte: number; startUs: number }[];
}

export interface I2cTransfer {
  /** Seven bits. */
  address: number;
  bytes: number[];
  /** Whether a device answered the address. */
  acknowledged: boolean;
  startUs: number;
}

export interface I2cWire {
  kind: "i2c";
  name: string;
  bitrateHz: number;
  /** Writes, in order of time. */
  transfers: I2cTransfer[];
}

export type Wire = UartWire | I2cWire;
