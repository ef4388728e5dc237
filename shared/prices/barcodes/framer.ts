// Cuts a scanner's bytes into scans.
import { Ascii } from "../../base/ascii";
import { createBytes, setByte, sizeOf, type Bytes } from "../../base/bytes/index";

const STX = 0x02;
const ETX = 0x03;

export interface FramingPlan {
  readonly endsAtTerminator: boolean;
  /** Where false, silence spoils the scan that it ends. */
  readonly endsAtSilence: boolean;
  readonly silenceUs: number;
  readonly scanBytes: number;
}

export interface Framer {
  readonly framing: FramingPlan;
  readonly scan: Bytes;
  /** How many bytes the scan has, with and without the spaces and control bytes at its end. */
  taken: number;
  dataEnd: number;
  /** Bytes are missing, so what is left must not be read. */
  spoiled: boolean;
  /** After STX, where CR, LF and TAB are data. */
  enclosed: boolean;
}

export function createFramer(framing: FramingPlan): Framer {
  return {
    framing,
    scan: createBytes(framing.scanBytes),
    taken: 0,
    dataEnd: 0,
    spoiled: false,
    enclosed: false,
  };
}

export function hasScan(framer: Framer): boolean {
  return framer.taken > 0 || framer.spoiled;
}

export function dropScan(framer: Framer): void {
  framer.taken = framer.dataEnd = 0;
  framer.spoiled = false;
}

function isBoundary(framer: Framer, byte: number): boolean {
  if (byte !== STX && byte !== ETX)
    return !framer.enclosed && (byte === Ascii.CR || byte === Ascii.LF || byte === Ascii.HT);
  framer.enclosed = byte === STX;
  return true;
}

/** Returns true if the byte ends a scan. */
export function frameByte(framer: Framer, byte: number): boolean {
  if (byte <= Ascii.Space) {
    if (framer.framing.endsAtTerminator && isBoundary(framer, byte)) return hasScan(framer);
    if (framer.taken === 0 || framer.taken === sizeOf(framer.scan)) return false;
  }
  if (framer.taken === sizeOf(framer.scan)) framer.spoiled = true;
  else {
    setByte(framer.scan, framer.taken, byte);
    framer.taken++;
    if (byte > Ascii.Space) framer.dataEnd = framer.taken;
  }
  return false;
}

/** Returns true if the silence ends a scan. */
export function frameSilence(framer: Framer): boolean {
  framer.enclosed = false;
  if (framer.taken > 0 && !framer.framing.endsAtSilence) framer.spoiled = true;
  return hasScan(framer);
}
