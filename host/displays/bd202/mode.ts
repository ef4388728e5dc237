import type { CommandReading } from "../common/command-reader";
import type { Appearance } from "../common/virtual-display";

export const COLUMNS = 20;
export const ROWS = 2;
export const DEFAULT_SET = 0x30;

/** One of the BD-202's command sets, with all that the display forgets when it leaves it. */
export interface Bd202Mode {
  read(first: number): CommandReading;
  appearance(): Appearance;
}
