// The controller as its pins see it, from Hitachi's HD44780U datasheet: its two interface widths, and its busy times.
import { hd44780Glyphs } from "../../text/characters/roms";
import { BLANK } from "../common/cells";
import { Hd44780 } from "../common/hd44780";
import type { LcdSettings } from "../common/lcd";
import { demand } from "../common/rules";
import type { Appearance, VirtualOptions } from "../common/virtual-display";

/** The datasheet's 37 us and 1.52 ms, at the slowest clock that it allows. */
const INSTRUCTION_US = (37 * 270) / 190;
const CLEAR_US = (1520 * 270) / 190;
/** What it asks for after the first two function sets of a start-up. */
const START_UP_US = [4100, 100];
/** D0 to D3 are not wired, and the controller pulls them up. */
const UNWIRED_HALF = 0x0f;

export class LcdController {
  private readonly ram: Hd44780;
  private busyUntilUs: number;
  private functionSets = 0;
  private takesHalves = false;
  private upperHalf: number | undefined;
  private twoLines = false;
  private displayControl = 0;

  constructor(
    private readonly options: VirtualOptions<LcdSettings>,
    readyUs: number,
  ) {
    this.ram = new Hd44780(options);
    this.busyUntilUs = readyUs;
  }

  /** E has fallen on a write. A controller that is busy misses it. */
  take(half: number, isData: boolean, nowUs: number): void {
    demand(
      nowUs >= this.busyUntilUs,
      `the controller is busy for another ${Math.ceil(this.busyUntilUs - nowUs)} us`,
    );
    if (this.takesHalves && this.upperHalf === undefined) {
      this.upperHalf = half;
      return;
    }
    const byte = this.takesHalves ? 16 * this.upperHalf! + half : 16 * half + UNWIRED_HALF;
    this.upperHalf = undefined;
    this.busyUntilUs = nowUs + INSTRUCTION_US;
    if (isData) this.ram.writeData(byte, hd44780Glyphs(this.options.rom ?? "A00"));
    else this.execute(byte, nowUs);
  }

  /** E has fallen on a read, which counts as a half too. */
  skip(): void {
    if (this.takesHalves) this.upperHalf = this.upperHalf === undefined ? UNWIRED_HALF : undefined;
  }

  appearance(): Appearance {
    const lit = (this.displayControl & 0x04) !== 0;
    const cursor = lit && this.displayControl & 0x03 ? this.ram.cursor() : undefined;
    return {
      screen: this.ram
        .lines(lit)
        .map((line, row) => (this.twoLines ? line : this.withoutSecondLine(line, row))),
      ...(cursor && { cursor: { ...cursor, blinking: (this.displayControl & 0x01) !== 0 } }),
    };
  }

  private withoutSecondLine(line: string, row: number): string {
    const kept = this.options.split ? line.length / 2 : row % 2 === 0 ? line.length : 0;
    return line.slice(0, kept).padEnd(line.length, BLANK);
  }

  /** The highest bit that is set tells the instruction. */
  private execute(instruction: number, nowUs: number): void {
    const rightward = instruction & 0x04 ? 1 : -1;
    if (instruction & 0x80) this.ram.setAddress(instruction & 0x7f);
    else if (instruction & 0x40) this.ram.setGlyphAddress(instruction & 0x3f);
    else if (instruction & 0x20) this.setFunction(instruction, nowUs);
    else if (instruction & 0x10 && instruction & 0x08) this.ram.shiftDisplay(rightward);
    else if (instruction & 0x10) this.ram.moveCursor(rightward);
    else if (instruction & 0x08) this.displayControl = instruction;
    else if (instruction & 0x04)
      demand(instruction === 0x06, "only the entry mode that moves the cursor right is modelled");
    else if (instruction !== 0) {
      if (instruction === 0x01) this.ram.fill(BLANK);
      else this.ram.home();
      this.busyUntilUs = nowUs + CLEAR_US;
    }
  }

  private setFunction(instruction: number, nowUs: number): void {
    this.takesHalves = (instruction & 0x10) === 0;
    this.twoLines = (instruction & 0x08) !== 0;
    this.busyUntilUs = nowUs + (START_UP_US[this.functionSets++] ?? INSTRUCTION_US);
  }
}
