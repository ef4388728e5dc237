// All that the host knows about a kind of display. No member is optional, so none can be forgotten.
import type { z } from "zod";
import type { Board } from "../../../boards/board";
import type { DisplayFacts } from "../../../shared/displays/common/facts";
import { hex } from "../../support/hex";
import { formatSize } from "../../support/size";
import type { GlyphTable } from "../../text/characters/code-pages";
import type { CommandTable } from "./command-table";
import type { Connector } from "./connector";
import type { PainterPlan, Planner } from "./painting";
import type { Sender, WiredDisplay } from "./sender";
import type { VirtualDisplay, VirtualOptions } from "./virtual-display";
import { charactersOf, type ExtraGlyphs } from "./extra-glyphs";

/** One display of a configuration. `Own` are the settings that its record adds. */
export interface ConfiguredDisplay<Own = object> extends WiredDisplay {
  record: DisplayRecord<Own>;
  settings: Own;
}

export interface SelftestStep {
  title: string;
  /** Painted one after another. The last stays, and is what should be visible. */
  screens?: string[][];
  /** As `send` takes them. */
  commands?: string[];
  expected: string;
  remedy: string;
}

/** How a display is addressed on I2C. */
export interface BusFacts {
  /** Each 7-bit address that it can be given, the likeliest first. */
  addresses: readonly number[];
  /** For a display that has no UART: the setting that it comes with. */
  usualAddress: number | undefined;
  /** For the manual, as in "0x60 to 0x6E". */
  range: string;
  /** The 7-bit address that an `i2c` setting means, if any. */
  addressOf(i2c: number): number | undefined;
  /** The reverse: the setting, in the form of its manual. */
  settingOf(address: number): number;
  /** Why it cannot have this `i2c` setting, and what to give instead. */
  refusal(i2c: number): string;
  /** How to give it this address, as in "solder bridge 1 closed". */
  strapping(address: number): string;
  /** What to look at when nothing answers there. */
  silenceRemedy: string;
}

/** What a display has told about itself. */
export interface DisplayIdentity {
  size: string;
  firmware?: string;
}

/** Notes a problem with one setting. The text follows the setting's name, and gives cause and remedy. */
export type Report = (key: string, text: string) => void;

export interface DisplayRecord<Own = object> {
  facts: DisplayFacts;
  /** Makers and models that users may give as its type. They get its name as a hint. */
  aliases: readonly string[];
  /** Its own settings, all optional. Displays that share a key share its schema. */
  settings: { [Key in keyof Own]-?: z.ZodType<Own[Key] | undefined> };
  /** Reports what the schemas of those settings cannot see. */
  check(display: ConfiguredDisplay<Own>, report: Report): void;
  bus: BusFacts | undefined;
  /** The bytes that a painter may send as text, and what each shows. Empty for a display of digits. */
  glyphs(display: ConfiguredDisplay<Own>): GlyphTable;
  extraGlyphs(display: ConfiguredDisplay<Own>): ExtraGlyphs | undefined;
  painter(display: ConfiguredDisplay<Own>, planner: Planner): PainterPlan;
  /** The modules whose exports the painter's plan names, by their paths in the package. */
  parts: Record<string, object>;
  /** A strict virtual display that has just been powered on. */
  model(options: VirtualOptions<Own>): VirtualDisplay;
  /** For `send`. */
  commands(display: ConfiguredDisplay<Own>): CommandTable;
  /** No step may write the display's stored settings. */
  selftest(display: ConfiguredDisplay<Own>): SelftestStep[];
  /** Asks on a serial port whether it is there. That must store nothing in any display, and change no mode. */
  probe: ((sender: Sender) => Promise<DisplayIdentity | undefined>) | undefined;
  /** Advice beyond power, cable and rate for when it should acknowledge and does not. */
  silenceRemedy: string | undefined;
  connector: Connector;
  /** Short notes that stand beside it in the wiring diagram. */
  notes(display: ConfiguredDisplay<Own>): string[];
  /** The mistakes in wiring it that cost hardware or an afternoon. */
  warnings(display: ConfiguredDisplay<Own>, board: Board): string[];
  /** How the workbench draws it. */
  look(display: ConfiguredDisplay<Own>): "lcd" | "vfd" | "segments" | "plain-segments";
}

/** The values of a record's own settings. */
export type SettingsOf<Shape extends z.ZodRawShape> = z.infer<z.ZodObject<Shape>>;

export function glyphsOf(display: ConfiguredDisplay): GlyphTable {
  return display.record.glyphs(display);
}

/** Its own table, and then what it can get from code pages or have drawn. */
export function showableBy(display: ConfiguredDisplay): GlyphTable {
  const extras = display.record.extraGlyphs(display);
  return [...glyphsOf(display), ...(extras ? charactersOf(extras) : [])];
}

export function titleOf(display: ConfiguredDisplay): string {
  const { facts, i2c } = display;
  const size = facts.text ? ` ${formatSize(display)}` : "";
  return `${facts.title}${size}${i2c === undefined ? "" : ` at ${hex(i2c)}`}`;
}
