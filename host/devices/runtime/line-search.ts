// `baud: auto` on a computer. Its serial ports show no edges, so it judges the bytes and tries one rate after another.
import { Ascii } from "../../../shared/base/ascii";
import type { Findings } from "../../../shared/detect/findings";
import { likelihoodOf } from "../../../shared/detect/likelihood";
import { Format, hasEvenParity, hasSevenBits, RATES } from "../../../shared/detect/line-setting";
import {
  formatShownBy,
  seemsTillText,
  checkBytes,
  parityOf,
  seemsStretched,
} from "../../support/line-evidence";
import { USUAL_BAUDS } from "../../support/bauds";
import { FORMAT_SETTINGS } from "../../support/line-settings";
import type { SerialFormat } from "../../config/wiring";

/** Longer than the 16 ms for which a USB serial cable may hold bytes back. */
const LULL_MS = 18;
/** On a line that never pauses, so many bytes are judged at a time. */
const JUDGED_BYTES = 96;
/** So many bytes of a till have a word or an amount among them, unless they are commands. */
const BYTES_WITH_A_WORD = 24;
const MOST_HELD_BYTES = 120;
/** A setting that has proved right is given up only after so many bad bursts in a row. */
const BAD_BURSTS_TO_GIVE_UP = 2;
const PARITY_BIT = 0x80;
/** The commonest first. */
const TRIED_RATES = USUAL_BAUDS.filter((baud) => RATES.includes(baud));

export interface SearchedPort {
  setLine(line: SerialFormat): void;
  /** Gives the till's bytes to the core. */
  deliver(bytes: Uint8Array): void;
  /** What has been delivered may be wrong, or has a hole. */
  spoil(): void;
  /** What is delivered next is the start of a screen. */
  restart(): void;
}

function hasEightBitsAndParity(format: Format): boolean {
  return format === Format.EightEven || format === Format.EightOdd;
}

function dataOf(bytes: Uint8Array, format: Format): Uint8Array {
  return hasSevenBits(format) ? Uint8Array.from(bytes, (byte) => byte % PARITY_BIT) : bytes;
}

/** The port always reads eight bits. The eighth is checked and taken off here where it is a parity bit. */
export class LineSearch {
  private baud = TRIED_RATES[0];
  private format: Format;
  private untried = TRIED_RATES.slice(1);
  /** The bytes since the last verdict. They are held back until a setting is found. */
  private bytes: number[] = [];
  private badBursts = 0;
  private timer: NodeJS.Timeout | undefined;

  /** `formats` says for each `Format` whether it may be found. */
  constructor(
    private readonly findings: Findings,
    private readonly formats: readonly boolean[],
    private readonly port: SearchedPort,
  ) {
    this.format = formats.indexOf(true);
    this.setPort();
  }

  private get isFound(): boolean {
    return this.findings.line.baud > 0;
  }

  receive(bytes: Uint8Array): void {
    for (const byte of bytes) this.bytes.push(byte);
    if (this.isFound) this.deliver(bytes);
    clearTimeout(this.timer);
    if (this.bytes.length >= JUDGED_BYTES) this.judge();
    else this.timer = setTimeout(() => this.judge(), LULL_MS).unref();
  }

  /** Gives an answer to the till its parity bits. */
  encode(bytes: Uint8Array): Uint8Array {
    return hasSevenBits(this.format) ? bytes.map((byte) => this.withParity(byte)) : bytes;
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private withParity(byte: number): number {
    const data = byte % PARITY_BIT;
    return data + (parityOf(data) === (hasEvenParity(this.format) ? "even" : "odd") ? 0 : PARITY_BIT);
  }

  private isDamaged(byte: number): boolean {
    return hasSevenBits(this.format) && byte !== this.withParity(byte);
  }

  private deliver(bytes: Uint8Array): void {
    const from = bytes.findLastIndex((byte) => this.isDamaged(byte)) + 1;
    if (from > 0) this.port.spoil();
    this.port.deliver(dataOf(bytes.subarray(from), this.format));
  }

  private setPort(): void {
    const { parity } = FORMAT_SETTINGS[hasEightBitsAndParity(this.format) ? this.format : Format.EightNone];
    this.port.setLine({ baud: this.baud, parity, dataBits: 8 });
  }

  /** The format in which the bytes are a till's, if there is one. It may not be the one that the port has. */
  private formatOf(bytes: Uint8Array): Format | undefined {
    if (hasEightBitsAndParity(this.format)) return seemsTillText(bytes) ? this.format : undefined;
    const format = formatShownBy(bytes) ?? (checkBytes(bytes).isMixed ? Format.EightNone : undefined);
    if (format === undefined || !this.formats[format]) return undefined;
    return hasEightBitsAndParity(format) || seemsTillText(dataOf(bytes, format)) ? format : undefined;
  }

  /** Text in another script has no words that are known either, but a till begins or ends it with a command. */
  private isGarbage(bytes: Uint8Array): boolean {
    const data = dataOf(bytes, this.format);
    const isUnlikely = checkBytes(data).likelihood <= 0;
    const hasCommand = [data[0], data.at(-1)!].some((byte) => byte < Ascii.Space && likelihoodOf(byte) > 0);
    if (!hasCommand) return isUnlikely || bytes.length >= BYTES_WITH_A_WORD;
    return !this.isFound && (isUnlikely || bytes.length >= MOST_HELD_BYTES);
  }

  private judge(): void {
    const bytes = Uint8Array.from(this.bytes);
    const format = this.formatOf(bytes);
    const isUnclear = format === undefined && !this.isGarbage(bytes);
    if (this.isFound || !isUnclear) this.bytes = [];
    if (isUnclear || (this.isFound && this.survives(format))) return;
    if (format === undefined) this.tryNextRate(bytes);
    else this.take(format, bytes);
  }

  /** Whether the setting that was found stays, after a burst that has `format`. */
  private survives(format: Format | undefined): boolean {
    this.badBursts = format === this.format ? 0 : this.badBursts + 1;
    if (this.badBursts > 0) this.port.spoil();
    if (this.badBursts < BAD_BURSTS_TO_GIVE_UP) return true;
    this.findings.line.baud = this.badBursts = 0;
    return false;
  }

  /** A port without parity has dropped half of the bytes of 8E1 or 8O1, so those have to come again. */
  private take(format: Format, bytes: Uint8Array): void {
    const hasHoles = format !== this.format && hasEightBitsAndParity(format);
    this.format = format;
    this.setPort();
    if (hasHoles) return;
    Object.assign(this.findings.line, { baud: this.baud, format });
    this.untried = TRIED_RATES.filter((baud) => baud !== this.baud);
    this.port.restart();
    this.deliver(bytes);
  }

  private tryNextRate(bytes: Uint8Array): void {
    if (this.untried.length === 0) this.untried = [...TRIED_RATES];
    const isTooFast = seemsStretched(bytes);
    this.baud = this.untried.find((baud) => baud < this.baud === isTooFast) ?? this.untried[0];
    this.untried = this.untried.filter((baud) => baud !== this.baud);
    this.format = this.formats.indexOf(true);
    this.setPort();
  }
}
