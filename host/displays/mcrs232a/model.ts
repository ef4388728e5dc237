import { hd44780Glyphs } from "../../text/characters/roms";
import { BLANK, glyphOf } from "../common/cells";
import { readCommand, type CommandReaders, type CommandReading } from "../common/command-reader";
import { Hd44780 } from "../common/hd44780";
import { demand } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";
import type { DrawingLcdSettings } from "../common/lcd";

const FRAME_END = 0x7e;
const SET_GLYPH_ADDRESS = 0x40;
const SET_ADDRESS = 0x80;

const DISPLAY_OFF = 0x08;
const DISPLAY_ON = 0x0c;
const UNDERLINE = 0x02;
const BLINK = 0x01;

export class VirtualMcrs232a extends StreamDisplay<DrawingLcdSettings> {
  private readonly glyphs = hd44780Glyphs(this.options.rom ?? "A00");
  private controller = new Hd44780(this.options);
  private displayControl = DISPLAY_OFF;

  private readonly commands: CommandReaders = {
    "E7 43": (instruction) => this.atFrameEnd(() => this.execute(instruction)),
    "E7 44": (byte) => this.atFrameEnd(() => this.write(byte)),
  };

  private readonly instructions: Readonly<Record<number, (() => void) | undefined>> = {
    0x01: () => this.controller.fill(BLANK),
    0x02: () => this.controller.home(),
    0x10: () => this.controller.moveCursor(-1),
    0x14: () => this.controller.moveCursor(1),
    0x18: () => this.controller.shiftDisplay(-1),
    0x1c: () => this.controller.shiftDisplay(1),
  };

  appearance(): Appearance {
    const cursor = this.displayControl & (UNDERLINE | BLINK) ? this.controller.cursor() : undefined;
    return {
      screen: this.controller.lines(this.displayControl !== DISPLAY_OFF),
      ...(cursor && { cursor: { ...cursor, blinking: (this.displayControl & BLINK) !== 0 } }),
    };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first);
  }

  protected powerOn(): void {
    this.controller = new Hd44780(this.options);
    this.displayControl = DISPLAY_OFF;
  }

  private *atFrameEnd(action: () => void): CommandReading {
    demand((yield) === FRAME_END, "the frame does not end with 7E");
    action();
  }

  /** The manual has no user glyphs. A unit is taken to have them only where its configuration says so. */
  private write(byte: number): void {
    if (this.options.drawGlyphs) this.controller.writeData(byte, this.glyphs);
    else this.controller.write(glyphOf(this.glyphs, byte));
  }

  private execute(instruction: number): void {
    if (instruction & SET_ADDRESS) {
      this.controller.setAddress(instruction - SET_ADDRESS);
    } else if (instruction & SET_GLYPH_ADDRESS && this.options.drawGlyphs) {
      this.controller.setGlyphAddress(instruction - SET_GLYPH_ADDRESS);
    } else if (instruction === DISPLAY_OFF || (instruction & ~(UNDERLINE | BLINK)) === DISPLAY_ON) {
      this.displayControl = instruction;
    } else {
      const run = this.instructions[instruction];
      demand(run !== undefined, "the manual has no such instruction");
      run();
    }
  }
}
