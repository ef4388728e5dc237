// An endpoint, as the protocol and the controller share it. The protocol says here what it wants, and
// controller.ts makes the hardware follow. So the protocol touches no register, and is tested with none.
import { createBytes, type Bytes } from "../../../../shared/base/bytes/index";
import { USB_PACKET_BYTES } from "../adapter-interface";

/** In an endpoint's address and in a request's type: the data goes to the computer. */
export const DIRECTION_IN = 0x80;

export const enum TransferType {
  Control = 0,
  Bulk = 2,
  Interrupt = 3,
}

export const enum PacketState {
  Idle,
  /** The controller is to send the packet, or to receive one into it. */
  Queued,
  /** The controller has done so. */
  Done,
}

export interface Endpoint {
  state: PacketState;
  readonly packet: Bytes;
  length: number;
  isOpen: boolean;
  isHalted: boolean;
  /** The data toggle of the next packet. */
  isData1: boolean;
  /** The controller must take back what the hardware has, and set the endpoint up again. */
  isChanged: boolean;
  /** The controller's own: the hardware has the packet. */
  isArmed: boolean;
  readonly address: number;
  readonly isIn: boolean;
  /** Twice its number, plus 1 for OUT. */
  readonly index: number;
  readonly type: TransferType;
  /** -1 for endpoint 0, which belongs to no interface. */
  readonly interfaceNumber: number;
}

export function createEndpoint(address: number, type: TransferType, interfaceNumber: number): Endpoint {
  const isIn = (address & DIRECTION_IN) !== 0;
  return {
    state: PacketState.Idle,
    packet: createBytes(USB_PACKET_BYTES),
    length: 0,
    isOpen: type === TransferType.Control,
    isHalted: false,
    isData1: false,
    isChanged: false,
    isArmed: false,
    address,
    isIn,
    index: 2 * (address & ~DIRECTION_IN) + (isIn ? 0 : 1),
    type,
    interfaceNumber,
  };
}

/** Whether an IN endpoint can be given a packet. */
export function isFree(endpoint: Endpoint): boolean {
  return endpoint.isOpen && endpoint.state !== PacketState.Queued;
}

export function sendPacket(endpoint: Endpoint, length: number): void {
  endpoint.length = length;
  endpoint.state = PacketState.Queued;
}

export function awaitPacket(endpoint: Endpoint): void {
  endpoint.state = PacketState.Queued;
}

export function halt(endpoint: Endpoint): void {
  endpoint.isHalted = endpoint.isChanged = true;
}

/** Starts again at DATA0. A packet that was queued stays so, since Windows does this whenever it purges a port. */
export function clearHalt(endpoint: Endpoint): void {
  endpoint.isHalted = endpoint.isData1 = false;
  endpoint.isChanged = true;
}

/** Forgets its packet too. */
export function resetEndpoint(endpoint: Endpoint, isOpen: boolean): void {
  clearHalt(endpoint);
  endpoint.isOpen = isOpen;
  endpoint.state = PacketState.Idle;
  endpoint.length = 0;
}
