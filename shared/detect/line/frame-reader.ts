// A UART in software: it reads frames from pulses, by sampling the middle of each bit.
import { quotient, shiftRight } from "../../base/arithmetic";
import { boundedProduct } from "../../base/bounds";
import { Format, frameBitsOf, hasEvenParity, hasSevenBits, type LineSetting } from "../line-setting";

/** Times are counted in these, so that a bit at 115200 baud is exact to 0.1 %. */
const TICKS_A_US = 16;
const TICKS_A_SECOND = 16_000_000;

/** What `readPulse` gives in place of a byte. */
export const enum NoFrame {
  Unfinished = -1,
  Damaged = -2,
}

export interface FrameReader {
  bitTicks: number;
  frameBits: number;
  format: Format;
  isInverted: boolean;
  /** How many bits of the frame have been sampled, or -1 between frames. */
  sampled: number;
  ticksToSample: number;
  /** The bits so far, what the next is worth, and how many were ones. The start bit is the lowest. */
  bits: number;
  bitValue: number;
  ones: number;
  /** Of the last whole frame. With no parity bit, whether its data had an odd number of ones. */
  parityBit: number;
}

export function createFrameReader(): FrameReader {
  return {
    bitTicks: 1,
    frameBits: 10,
    format: Format.EightNone,
    isInverted: false,
    sampled: -1,
    ticksToSample: 0,
    bits: 0,
    bitValue: 1,
    ones: 0,
    parityBit: 0,
  };
}

/** It then waits for a start bit. */
export function setFrameReader(reader: FrameReader, line: LineSetting): void {
  reader.bitTicks = quotient(TICKS_A_SECOND + shiftRight(line.baud, 1), line.baud);
  reader.frameBits = frameBitsOf(line.format);
  reader.format = line.format;
  reader.isInverted = line.isInverted;
  reader.sampled = -1;
}

export function isInFrame(reader: FrameReader): boolean {
  return reader.sampled >= 0;
}

function endFrame(reader: FrameReader, hasStopBit: boolean): number {
  const format = reader.format;
  const isOdd = reader.ones % 2 === 1;
  const word = shiftRight(reader.bits, 1);
  reader.sampled = -1;
  if (!hasStopBit || (format !== Format.EightNone && isOdd === hasEvenParity(format))) return NoFrame.Damaged;
  if (format === Format.EightNone) reader.parityBit = isOdd ? 1 : 0;
  else reader.parityBit = hasSevenBits(format) ? shiftRight(word, 7) : shiftRight(word, 8);
  return hasSevenBits(format) ? word % 128 : word % 256;
}

/** Gives a byte or a `NoFrame`. A pulse too short to be sampled is damage: a true one is at least a bit long. */
export function readPulse(reader: FrameReader, isHigh: boolean, lengthUs: number): number {
  const isOne = isHigh !== reader.isInverted;
  let ticks = boundedProduct(lengthUs, TICKS_A_US);
  if (reader.sampled < 0) {
    if (isOne) return NoFrame.Unfinished;
    reader.sampled = reader.bits = reader.ones = 0;
    reader.bitValue = 1;
    reader.ticksToSample = shiftRight(reader.bitTicks, 1);
  }
  let next = reader.ticksToSample;
  if (ticks < next) return endFrame(reader, false);
  for (; ticks >= next; next = reader.bitTicks) {
    ticks -= next;
    reader.sampled++;
    if (reader.sampled === reader.frameBits) return endFrame(reader, isOne);
    if (isOne) {
      reader.bits += reader.bitValue;
      reader.ones++;
    }
    reader.bitValue += reader.bitValue;
  }
  reader.ticksToSample = next - ticks;
  return NoFrame.Unfinished;
}

/** How long the pulse that is going on must last to reach the stop bit's sample. */
export function restOfFrameUs(reader: FrameReader): number {
  const ticks = reader.ticksToSample + boundedProduct(reader.frameBits - reader.sampled - 1, reader.bitTicks);
  return quotient(ticks, TICKS_A_US) + 1;
}
