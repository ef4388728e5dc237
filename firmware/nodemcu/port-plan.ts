// The ports to open, as the host's build describes them.

export const enum UartParity {
  None,
  Even,
  Odd,
}

export interface UartPlan {
  readonly id: number;
  readonly baud: number;
  readonly dataBits: number;
  readonly parity: UartParity;
  readonly tx: number;
  readonly rx: number;
}

export interface BusPlan {
  readonly sda: number;
  readonly scl: number;
  readonly bitrateHz: number;
}

export interface PortPlan {
  /** By port. */
  readonly uarts: readonly UartPlan[];
  readonly bus: BusPlan | undefined;
}
