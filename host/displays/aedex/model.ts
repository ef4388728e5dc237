// A display in AEDEX mode, from the command lists of POS-X's XP8200 and Partner's CD5220.
import { ASCII } from "../../text/characters/roms";
import { createCells, glyphOf, linesOf, POWER_ON_TEXT } from "../common/cells";
import { readLine, timeOf, type CommandReading } from "../common/command-reader";
import { demand } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";

const [COLUMNS, ROWS] = [20, 2];
const MARQUEE_BYTES = 40;
const ATTENTION_CODE = [0x21, 0x23];
/** LCDproc 0.5.9 ends each command with it. */
const PADDING = 0x00;

function textOf(bytes: number[]): string {
  return bytes.map((byte) => glyphOf(ASCII, byte)).join("");
}

export class VirtualAedex extends StreamDisplay {
  private lines = [POWER_ON_TEXT, ""];
  private attentionCode = ATTENTION_CODE;

  /** By the digit after the attention code: the longest text, and what is done with it. Nothing is animated. */
  private readonly commands: Record<string, [number, (bytes: number[]) => void] | undefined> = {
    1: [COLUMNS, (bytes) => (this.lines[0] = textOf(bytes))],
    2: [COLUMNS, (bytes) => (this.lines[1] = textOf(bytes))],
    4: [MARQUEE_BYTES, (bytes) => (this.lines[0] = textOf(bytes))],
    5: [5, (bytes) => (this.lines[1] = bytes.length > 0 ? timeOf(bytes) : "00:00")],
    6: [MARQUEE_BYTES, (bytes) => (this.lines[0] = textOf(bytes))],
    8: [2, (bytes) => this.setAttentionCode(bytes)],
    9: [ROWS * COLUMNS, (bytes) => (this.lines = [textOf(bytes), textOf(bytes.slice(COLUMNS))])],
  };

  appearance(): Appearance {
    return { screen: linesOf(createCells(COLUMNS, ROWS, this.lines)) };
  }

  protected *read(first: number): CommandReading {
    if (first === PADDING) return;
    const [one, other] = this.attentionCode;
    demand(first === one && (yield) === other, "a command starts with the attention code");
    const command = this.commands[String.fromCharCode(yield)];
    demand(command !== undefined, "the manual has no such command");
    const [longest, run] = command;
    run(yield* readLine(longest));
  }

  protected powerOn(): void {
    this.lines = [POWER_ON_TEXT, ""];
    this.attentionCode = ATTENTION_CODE;
  }

  private setAttentionCode(bytes: number[]): void {
    demand(bytes.length === 2 && bytes.every((byte) => byte >= 0x20), "an attention code is two characters");
    this.attentionCode = bytes;
  }
}
