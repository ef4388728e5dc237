import { glyphOf } from "../common/cells";
import type { CommandReaders } from "../common/command-reader";
import { EscPosMode } from "../common/escpos-mode";
import { inRange } from "../common/rules";
import { bd202Glyphs } from "./glyphs";
import { COLUMNS, DEFAULT_SET, ROWS, type Bd202Mode } from "./mode";

/** Mode 1 of the BD-202. */
export class Bd202EscPosMode extends EscPosMode implements Bd202Mode {
  private glyphs = bd202Glyphs(DEFAULT_SET);

  protected readonly commands: CommandReaders = {
    ...this.sharedCommands,
    "1B 52": (set) => {
      this.glyphs = bd202Glyphs(DEFAULT_SET + inRange("character set", set, 0, 15));
    },
  };

  constructor() {
    super({ columns: COLUMNS, rows: ROWS });
  }

  protected characterOf(byte: number): string {
    return glyphOf(this.glyphs, byte);
  }

  protected override initialise(): void {
    super.initialise();
    this.glyphs = bd202Glyphs(DEFAULT_SET);
  }
}
