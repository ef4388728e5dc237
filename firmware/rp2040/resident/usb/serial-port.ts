// One standard serial port (CDC ACM): its endpoints, and the little state that the computer can set.
import { byteAt, copyBytes, sizeOf, type Bytes } from "../../../../shared/base/bytes/index";
import { USB_PACKET_BYTES } from "../adapter-interface";
import {
  awaitPacket,
  createEndpoint,
  DIRECTION_IN,
  isFree,
  PacketState,
  sendPacket,
  TransferType,
  type Endpoint,
} from "./endpoint";

export const LINE_CODING_BYTES = 7;
/** 9600 baud, one stop bit, no parity, 8 data bits. */
const FIRST_LINE_CODING = [0x80, 0x25, 0, 0, 0, 0, 8];
const SERIAL_STATE = 0x20;
const CARRIER_AND_DSR = 0x03;

export interface SerialPort {
  /** It is stored and given back, and means nothing else: USB has no baud rate. */
  readonly lineCoding: Bytes;
  /** The computer is to be told that DCD and DSR are on. Some tills wait for those. */
  owesNotification: boolean;
  readonly notification: Bytes;
  /** The number of its control interface. Its data interface has the next. */
  readonly interfaceNumber: number;
  readonly notifier: Endpoint;
  readonly dataOut: Endpoint;
  readonly dataIn: Endpoint;
}

/** `index` counts the ports from 0. */
export function createSerialPort(index: number): SerialPort {
  const interfaceNumber = 2 * index;
  return {
    lineCoding: Uint8Array.from(FIRST_LINE_CODING),
    owesNotification: false,
    notification: Uint8Array.of(0xa1, SERIAL_STATE, 0, 0, interfaceNumber, 0, 2, 0, CARRIER_AND_DSR, 0),
    interfaceNumber,
    notifier: createEndpoint(DIRECTION_IN | (2 * index + 1), TransferType.Interrupt, interfaceNumber),
    dataOut: createEndpoint(2 * index + 2, TransferType.Bulk, interfaceNumber + 1),
    dataIn: createEndpoint(DIRECTION_IN | (2 * index + 2), TransferType.Bulk, interfaceNumber + 1),
  };
}

export function hasBaud(port: SerialPort, baud: number): boolean {
  for (let i = 0; i < 4; i++, baud = baud >> 8)
    if (byteAt(port.lineCoding, i) !== (baud & 0xff)) return false;
  return true;
}

/** Sends the first `count` bytes of `dataIn`'s packet. Windows holds a full packet back until a shorter one follows. */
export function sendData(port: SerialPort, count: number): void {
  if (count > 0 || port.dataIn.length === USB_PACKET_BYTES) sendPacket(port.dataIn, count);
}

/** While its last packet has not been taken, the port takes no other: the computer waits, and nothing is lost. */
export function releasePacket(port: SerialPort): void {
  port.dataOut.state = PacketState.Idle;
}

export function serveSerialPort(port: SerialPort): void {
  if (port.dataOut.isOpen && port.dataOut.state === PacketState.Idle) awaitPacket(port.dataOut);
  if (port.owesNotification && isFree(port.notifier)) {
    port.owesNotification = false;
    copyBytes(port.notifier.packet, 0, port.notification, 0, sizeOf(port.notification));
    sendPacket(port.notifier, sizeOf(port.notification));
  }
}
