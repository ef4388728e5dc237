import { Bd202EscPosMode } from "./escpos-mode";
import type { Bd202Mode } from "./mode";
import { Bd202NativeMode, type Bd202Unit } from "./native-mode";
import type { CommandReading } from "../common/command-reader";
import { demand } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";

const NATIVE_MODE = 0;
const ESCPOS_MODE = 1;

/** A BD-202: its stored settings, and the command set that they select. */
export class VirtualBd202 extends StreamDisplay<{ startsInEscpos: boolean }> {
  private storedMode = this.options.startsInEscpos ? ESCPOS_MODE : NATIVE_MODE;
  private readonly layers = new Map<number, string[]>();

  private readonly unit: Bd202Unit = {
    reply: (byte) => this.reply(byte),
    storeBaudRate: () => this.storedWrites++,
    storedLayer: (layer) => this.layers.get(layer),
    storeLayer: (layer, lines) => {
      this.storedWrites++;
      this.layers.set(layer, lines);
    },
    storeMode: (mode) => this.restartIn(mode),
    storeDefaults: () => {
      this.layers.clear();
      this.restartIn(NATIVE_MODE);
    },
  };

  private mode = this.createMode();

  appearance(): Appearance {
    return this.mode.appearance();
  }

  protected *read(first: number): CommandReading {
    demand(this.storedMode <= ESCPOS_MODE, `the manual does not describe command mode ${this.storedMode}`);
    yield* this.mode.read(first);
  }

  protected powerOn(): void {
    this.mode = this.createMode();
  }

  private createMode(): Bd202Mode {
    return this.storedMode === ESCPOS_MODE ? new Bd202EscPosMode() : new Bd202NativeMode(this.unit);
  }

  private restartIn(mode: number): void {
    this.storedWrites++;
    this.storedMode = mode;
    this.powerOn();
  }
}
