import { COLUMNS, DEFAULT_SET, ROWS, type Bd202Mode } from "./mode";
import { BLANK, createCells, glyphOf, linesOf, POWER_ON_TEXT } from "../common/cells";
import { readCommand, type CommandReaders, type CommandReading } from "../common/command-reader";
import { demand, hex } from "../common/rules";
import type { Appearance } from "../common/virtual-display";
import { bd202Glyphs } from "./glyphs";

const SOH = 0x01;
const EOT = 0x04;
const ACK = 0x06;
const NAK = 0x15;
const ETB = 0x17;
const ESC = 0x1b;
const PRINT_OFF = 0x53;

/** Positions, layers and layer masks are sent as 30 plus their number. */
const NUMBER_BASE = 0x30;
const CELL_COUNT = COLUMNS * ROWS;
const LAYERS = [1, 2, 3];
/** SOH, the letter and two arguments. */
const LONGEST_FRAME_BODY = 4;

type ByteRange = readonly [lowest: number, highest: number];
const POSITION: ByteRange = [0x31, 0x58];

interface Frame {
  ranges: readonly ByteRange[];
  run(...bytes: number[]): void;
  unanswered?: boolean;
}

/** What the native frames reach outside their mode: the return line and the stored settings. */
export interface Bd202Unit {
  reply(byte: number): void;
  storeBaudRate(): void;
  storeLayer(layer: number, lines: string[]): void;
  storedLayer(layer: number): string[] | undefined;
  storeMode(mode: number): void;
  storeDefaults(): void;
}

function checkArguments(frame: Frame, bytes: readonly number[]): void {
  demand(bytes.length === frame.ranges.length, `the frame needs ${frame.ranges.length} argument bytes`);
  frame.ranges.forEach(([lowest, highest], index) => {
    const byte = bytes[index];
    demand(
      byte >= lowest && byte <= highest,
      `argument ${hex([byte])} is outside ${hex([lowest])} to ${hex([highest])}`,
    );
  });
}

const cellAt = (position: number): number => position - NUMBER_BASE - 1;

/** Mode 0 of the BD-202: commands travel in frames, text between them. */
export class Bd202NativeMode implements Bd202Mode {
  private readonly cells = createCells(COLUMNS, ROWS, [POWER_ON_TEXT]);
  private glyphs = bd202Glyphs(DEFAULT_SET);
  /** Undefined where the manual does not say where the cursor is. */
  private cursor: number | undefined = 0;
  private demo?: string[];
  private printing = false;

  private readonly commands: CommandReaders = {
    "04": () => this.readFrame(),
    "1B 47": () => {
      this.printing = true;
    },
    "1B 53": () => {},
  };

  private readonly frames: Readonly<Record<string, Frame | undefined>> = {
    B: {
      ranges: [
        [0x31, 0x37],
        [0x4e, 0x4e],
      ],
      run: () => this.unit.storeBaudRate(),
    },
    C: { ranges: [POSITION, POSITION], run: (first, last) => this.clear(cellAt(first), cellAt(last)) },
    D: {
      ranges: [
        [0x31, 0x37],
        [0x31, 0x33],
      ],
      run: (mask) => this.startDemo(mask - NUMBER_BASE),
    },
    I: { ranges: [[0x30, 0x44]], run: (set) => (this.glyphs = bd202Glyphs(set)) },
    M: { ranges: [[0x30, 0x38]], run: (mode) => this.unit.storeMode(mode - NUMBER_BASE) },
    P: { ranges: [POSITION], run: (position) => (this.cursor = cellAt(position)) },
    S: {
      ranges: [[0x31, 0x33]],
      run: (layer) => this.unit.storeLayer(layer - NUMBER_BASE, linesOf(this.cells)),
    },
    X: { ranges: [], run: () => this.unit.storeDefaults(), unanswered: true },
  };

  constructor(private readonly unit: Bd202Unit) {}

  read(first: number): CommandReading {
    this.demo = undefined;
    if (this.printing) return this.passToPrinter(first);
    return readCommand(this.commands, first, (byte) => this.print(byte));
  }

  appearance(): Appearance {
    return { screen: this.demo ? [...this.demo] : linesOf(this.cells) };
  }

  private *passToPrinter(first: number): CommandReading {
    if (first !== ESC) return;
    let byte = yield;
    while (byte === ESC) byte = yield;
    this.printing = byte !== PRINT_OFF;
  }

  private *readFrame(): CommandReading {
    let body: number[] = [];
    let cutShort = false;
    let byte = yield;
    while (byte === EOT || (byte !== ETB && body.length < LONGEST_FRAME_BODY)) {
      // No argument can equal EOT, so it always starts a frame; the one before it goes unanswered.
      cutShort ||= byte === EOT;
      body = byte === EOT ? [] : [...body, byte];
      byte = yield;
    }
    this.answerFrame(body, byte);
    demand(!cutShort, "a new frame starts before ETB");
  }

  private answerFrame([start, letter, ...bytes]: readonly number[], end: number): void {
    const frame = this.frames[String.fromCharCode(letter)];
    let answer = NAK;
    try {
      demand(start === SOH, "SOH must follow EOT");
      demand(end === ETB, "the frame does not end with ETB");
      demand(frame !== undefined, "the manual has no such frame");
      checkArguments(frame, bytes);
      frame.run(...bytes);
      answer = ACK;
    } finally {
      if (!frame?.unanswered) this.unit.reply(answer);
    }
  }

  private print(byte: number): void {
    const glyph = glyphOf(this.glyphs, byte);
    demand(this.cursor !== undefined, "the cursor is undefined after C or position 40; text needs P first");
    this.write(this.cursor, glyph);
    this.cursor = this.cursor + 1 < CELL_COUNT ? this.cursor + 1 : undefined;
  }

  private clear(first: number, last: number): void {
    demand(first <= last, "the range ends before it starts");
    for (let cell = first; cell <= last; cell++) this.write(cell, BLANK);
    this.cursor = undefined;
  }

  private write(cell: number, glyph: string): void {
    this.cells[Math.floor(cell / COLUMNS)][cell % COLUMNS] = glyph;
  }

  /** Shows the first chosen layer, standing still, until the next byte. */
  private startDemo(mask: number): void {
    const layers = LAYERS.filter((layer) => mask & (1 << (layer - 1)));
    for (const layer of layers)
      demand(this.unit.storedLayer(layer) !== undefined, `layer ${layer} was never saved`);
    this.demo = this.unit.storedLayer(layers[0]);
  }
}
