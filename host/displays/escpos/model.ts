// An Epson DM-D110, from its command list as the manuals of compatible displays give it.
import type { PageNumbers } from "../../text/characters/page-numbers";
import { CharacterTables } from "../common/character-tables";
import type { CommandReaders, CommandReading } from "../common/command-reader";
import { EscPosMode } from "../common/escpos-mode";
import { pageNumbersOf } from "../common/extra-glyphs";
import { topBitOf, type PoleSettings } from "../common/pole";
import { DeviceChoice, PoleGlyphs } from "../common/pole-state";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance, VirtualOptions } from "../common/virtual-display";

/** Of a glyph's column. As on Epson's printers, the highest dot is the highest bit. */
const TOP_BIT = 6;
/** The pages of `ESC t` on an Epson DM-D. */
const PAGES: PageNumbers = {
  0: "cp437",
  1: "katakana",
  2: "cp850",
  3: "cp860",
  4: "cp863",
  5: "cp865",
  16: "cp1252",
  17: "cp866",
  18: "cp852",
  19: "cp858",
};
const BRIGHTEST = 4;

class EpsonMode extends EscPosMode {
  readonly device = new DeviceChoice();
  private readonly glyphs: PoleGlyphs;
  private tables: CharacterTables;
  private cursorShown = false;
  private brightness = BRIGHTEST;
  private time = "00:00";
  protected readonly commands: CommandReaders;

  constructor(private readonly options: VirtualOptions<PoleSettings>) {
    super(options);
    this.tables = this.createTables();
    this.glyphs = new PoleGlyphs(topBitOf(options, TOP_BIT), () => this.screen.cells);
    this.commands = { ...this.sharedCommands, ...this.glyphs.commands(), ...this.ownCommands() };
  }

  override appearance(): Appearance {
    const { screen, blinking } = super.appearance();
    const { column, row } = this.screen;
    const cursor = this.cursorShown && { cursor: { column, row, blinking: false } };
    return { screen: this.glyphs.render(screen), blinking, brightness: this.brightness, ...cursor };
  }

  protected characterOf(byte: number): string {
    return this.glyphs.markFor(byte) ?? this.tables.characterOf(byte);
  }

  protected override initialise(): void {
    super.initialise();
    this.tables = this.createTables();
    this.glyphs.reset();
    this.cursorShown = false;
    this.brightness = BRIGHTEST;
  }

  private createTables(): CharacterTables {
    return new CharacterTables(pageNumbersOf(this.options, PAGES));
  }

  private ownCommands(): CommandReaders {
    return {
      "1B 3D": (device) => this.device.select(device),
      "1B 52": (set) => this.tables.selectNationalSet(set),
      "1B 74": (page) => this.tables.selectPage(page),
      "1F 28 45": () => demand(false, "US ( E changes the stored settings"),
      // The patterns of the self-test are left out. It ends with a reset.
      "1F 40": () => this.initialise(),
      "1F 43": (state) => {
        this.cursorShown = inRange("cursor state", state, 0, 1) === 1;
      },
      "1F 54": (hour, minute) => {
        const parts = [inRange("hour", hour, 0, 23), inRange("minute", minute, 0, 59)];
        this.time = parts.map((part) => String(part).padStart(2, "0")).join(":");
        this.showClock();
      },
      "1F 55": () => this.showClock(),
      "1F 58": (level) => {
        this.brightness = inRange("brightness", level, 1, BRIGHTEST);
      },
      // Reversed text reads the same.
      "1F 72": (state) => void inRange("state", state, 0, 1),
    };
  }

  /** The clock does not run here. */
  private showClock(): void {
    const digits = [...`${this.time}:00`];
    this.screen.clear();
    this.screen.cells.at(-1)!.splice(-digits.length, digits.length, ...digits);
  }
}

export class VirtualEscpos extends StreamDisplay<PoleSettings> {
  private mode = new EpsonMode(this.options);

  appearance(): Appearance {
    return this.mode.appearance();
  }

  protected *read(first: number): CommandReading {
    if (this.mode.device.isSelected) yield* this.mode.read(first);
    else this.mode.device.passOn(first);
  }

  protected powerOn(): void {
    this.mode = new EpsonMode(this.options);
  }
}
