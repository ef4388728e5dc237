// Joins the two USB ports to their users: the till's to the adapter, and the link's to the resident part.
// For the USB interrupt only. Nothing here waits, so a computer that does not read holds nothing up.
import {
  byteAt,
  copyBytes,
  findDifference,
  setByte,
  sizeOf,
  type Bytes,
} from "../../../shared/base/bytes/index";
import { ramAddressOf } from "../../thumb/processor";
import { callAdapter, type Adapter } from "./adapter";
import { Entry, USB_PACKET_BYTES } from "./adapter-interface";
import { LinkState, nextByteToSend, NO_BYTE, receiveByte, type Link } from "./link/framing";
import { isFree, PacketState } from "./usb/endpoint";
import { releasePacket, sendData, type SerialPort } from "./usb/serial-port";

/** A browser cannot tell the two ports apart. So the till's port knows the host's first request, and answers it. */
export interface Greeting {
  readonly request: Bytes;
  readonly tillPortAnswer: Bytes;
}

export interface TillEnd {
  owesAnswer: boolean;
  readonly greeting: Greeting;
  readonly port: SerialPort;
  readonly adapter: Adapter;
}

export interface LinkEnd {
  /** How much of the received packet the link has taken. The rest waits until the request is answered. */
  takenBytes: number;
  readonly port: SerialPort;
  readonly link: Link;
}

/** Returns false if the adapter has no room for it yet. With no adapter running, it is dropped. */
function takeTillPacket(end: TillEnd): boolean {
  const endpoint = end.port.dataOut;
  const count = sizeOf(end.greeting.request);
  if (endpoint.length < count || findDifference(endpoint.packet, end.greeting.request, 0, count) < count)
    return (
      callAdapter(end.adapter, Entry.ReceiveFromTill, ramAddressOf(endpoint.packet), endpoint.length, 1) !== 0
    );
  end.owesAnswer = true;
  return true;
}

export function serveTill(end: TillEnd): void {
  const port = end.port;
  const answer = end.greeting.tillPortAnswer;
  if (port.dataOut.state === PacketState.Done && takeTillPacket(end)) releasePacket(port);
  if (!isFree(port.dataIn)) return;
  if (end.owesAnswer) {
    end.owesAnswer = false;
    copyBytes(port.dataIn.packet, 0, answer, 0, sizeOf(answer));
    sendData(port, sizeOf(answer));
  } else sendData(port, callAdapter(end.adapter, Entry.AnswerTill, ramAddressOf(port.dataIn.packet), 0, 0));
}

function sendToHost(end: LinkEnd): void {
  let count = 0;
  for (; count < USB_PACKET_BYTES; count++) {
    const byte = nextByteToSend(end.link);
    if (byte === NO_BYTE) break;
    setByte(end.port.dataIn.packet, count, byte);
  }
  sendData(end.port, count);
}

/** Returns how much of the packet has been taken. */
function receiveFromHost(link: Link, packet: Bytes, from: number, end: number): number {
  for (; from < end && link.state === LinkState.Receiving; from++) receiveByte(link, byteAt(packet, from));
  return from;
}

export function serveLink(end: LinkEnd): void {
  const endpoint = end.port.dataOut;
  if (isFree(end.port.dataIn)) sendToHost(end);
  if (endpoint.state === PacketState.Done) {
    end.takenBytes = receiveFromHost(end.link, endpoint.packet, end.takenBytes, endpoint.length);
    if (end.takenBytes < endpoint.length) return;
    releasePacket(end.port);
  }
  end.takenBytes = 0;
}
