// An I2C bus outside the board. It outlives a restart.

export interface I2cTransfer {
  readonly startUs: number;
  /** Absent until the stop condition. */
  endUs?: number;
  address?: number;
  /** Whether the address was acknowledged. */
  isAcknowledged: boolean;
  /** Those that were acknowledged. */
  readonly bytes: number[];
  readonly bitrateHz: number;
}

/** As it is, it has devices that take everything. Replace its functions to put real ones there. */
export class I2cBus {
  /** The addresses that acknowledge. */
  readonly present = new Set<number>();
  readonly transfers: I2cTransfer[] = [];
  /** The byte of each transfer that is refused, counted from 0. */
  nackAtByte = -1;
  /** The board's pins that it is wired to. Any pair of its controller's will do while they are absent. */
  pins: { sda: number; scl: number } | undefined;

  /** Which line a device holds low. */
  heldLine = (): "clock" | "data" | undefined => undefined;
  /** `index` is that of a byte, or -1 for the address. */
  acknowledges = (address: number, index: number): boolean =>
    this.present.has(address) && (index < 0 || index !== this.nackAtByte);
  onStop = (transfer: I2cTransfer): void => void this.transfers.push(transfer);
}
