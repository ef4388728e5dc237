// What passes between a USB host and the device, a packet at a time.

export const PACKET_BYTES = 64;

export interface Packet {
  readonly data: Uint8Array;
  /** 0 for DATA0, 1 for DATA1. */
  readonly toggle: number;
}

/** `silent` is no answer at all. */
export type Handshake = "silent" | "nak" | "stall";

/** The device's end of the cable. */
export interface UsbWire {
  /** Its pull-up is on. */
  readonly isAttached: boolean;
  /** Endpoint 0 would take an OUT packet. */
  readonly expectsControlData: boolean;
  /** Told when the device may have something new for the host. */
  onChange: () => void;
  resetBus(): void;
  resume(): void;
  startFrame(): void;
  setup(address: number, packet: Uint8Array): "ack" | "silent";
  takeIn(address: number, endpoint: number): Packet | Handshake;
  giveOut(address: number, endpoint: number, packet: Packet): "ack" | Handshake;
}
