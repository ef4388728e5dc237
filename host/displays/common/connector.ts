// How a device is plugged in and powered. `undefined` means that its manual does not say.

export interface Plug {
  /** Such as "DB9". */
  kind: string;
  gender: "male" | "female" | undefined;
}

export interface Power {
  /** Such as "9 to 12 V, 1 A". */
  supply: string;
  /** Where it goes in, such as "pin 1". */
  terminal: string;
  /** It takes 5 V, and little enough current for a board's USB supply. */
  fromBoard: boolean;
}

export interface Connector {
  plug: Plug | undefined;
  /** As the device sees them: it receives on `rx`. */
  pins: { rx: number; tx: number; ground: number } | undefined;
  power: Power | undefined;
}

export const UNNUMBERED: Connector = { plug: undefined, pins: undefined, power: undefined };

/** A device that plugs straight into a computer's serial port. */
export const DB9_FEMALE: Connector = {
  plug: { kind: "DB9", gender: "female" },
  pins: { rx: 3, tx: 2, ground: 5 },
  power: undefined,
};

/** A computer's serial port, or a USB serial cable. */
export const DB9_MALE: Connector = {
  plug: { kind: "DB9", gender: "male" },
  pins: { rx: 2, tx: 3, ground: 5 },
  power: undefined,
};
