// A till on the board's first USB port. The resident part's USB interrupt brings its packets and fetches the
// answers, and the worker is on the other side. Each field has one writer at a time, so nothing is locked.
import { byteAt, copyBytes, createBytes, setByte, type Bytes } from "../../shared/base/bytes/index";
import type { Outbox } from "../../shared/till/decoder-state";
import { receiveInput, type Core } from "../core";
import { ramAddressOf } from "../thumb/processor";
import { wakeUsb, wakeWorker } from "./interrupts";
import { USB_PACKET_BYTES } from "./resident/adapter-interface";
import { copyFromRam } from "./words";

/** A power of two. */
const ANSWER_RING_BYTES = 256;

export interface UsbTill {
  /** The packet is the USB interrupt's while this is 0, and the worker's otherwise. */
  packetBytes: number;
  readonly packet: Bytes;
  /** The core has not yet worked through the last packet. USB is far faster than it, so the next one waits. */
  isCoreBusy: boolean;
  polledUs: number;
  /** Written by the worker. */
  answerHead: number;
  /** Written by the USB interrupt. */
  answerTail: number;
  readonly answerRing: Bytes;
  readonly answerPacket: Bytes;
  readonly replies: Outbox;
}

export function createUsbTill(replies: Outbox): UsbTill {
  return {
    packetBytes: 0,
    packet: createBytes(USB_PACKET_BYTES),
    isCoreBusy: false,
    polledUs: 0,
    answerHead: 0,
    answerTail: 0,
    answerRing: createBytes(ANSWER_RING_BYTES),
    answerPacket: createBytes(USB_PACKET_BYTES),
    replies,
  };
}

/** For the USB interrupt. Returns false while the worker still has the last packet. */
export function offerPacket(till: UsbTill, address: number, count: number): boolean {
  if (till.packetBytes > 0) return false;
  copyFromRam(ramAddressOf(till.packet), address, count);
  till.packetBytes = count;
  wakeWorker();
  return true;
}

/**
 * For the worker. Returns the time with which to poll the core. That stands still while a packet waits, so that
 * the core does not take the wait for the silence that ends a screen.
 */
export function takePacket(till: UsbTill, core: Core, nowUs: number): number {
  const count = till.packetBytes;
  if (count > 0 && till.isCoreBusy) return till.polledUs;
  till.polledUs = nowUs;
  if (count === 0) return nowUs;
  copyBytes(core.inbox, 0, till.packet, 0, count);
  till.packetBytes = 0;
  till.isCoreBusy = true;
  wakeUsb();
  receiveInput(core, core.plan.posPort, count, nowUs);
  return nowUs;
}

/** Answers that find no room are dropped whole: a computer that never reads must not stop the display. */
function queueAnswers(till: UsbTill): void {
  const replies = till.replies;
  let head = till.answerHead;
  if (replies.length <= ((till.answerTail - head - 1) & (ANSWER_RING_BYTES - 1)))
    for (let i = 0; i < replies.length; i++) {
      setByte(till.answerRing, head, byteAt(replies.bytes, i));
      head = (head + 1) & (ANSWER_RING_BYTES - 1);
    }
  till.answerHead = head;
  replies.length = 0;
  wakeUsb();
}

/** For the worker, after the core has been polled and has asked for `waitUs`. Returns how long the worker may wait. */
export function passAnswers(till: UsbTill, waitUs: number): number {
  if (till.replies.length > 0) queueAnswers(till);
  till.isCoreBusy = waitUs === 0;
  return till.packetBytes > 0 ? 0 : waitUs;
}

/** For the USB interrupt. Copies a packet of answers to the address, and returns its length. */
export function fetchAnswers(till: UsbTill, address: number): number {
  let count = 0;
  for (; count < USB_PACKET_BYTES && till.answerTail !== till.answerHead; count++) {
    setByte(till.answerPacket, count, byteAt(till.answerRing, till.answerTail));
    till.answerTail = (till.answerTail + 1) & (ANSWER_RING_BYTES - 1);
  }
  copyFromRam(address, ramAddressOf(till.answerPacket), count);
  return count;
}
