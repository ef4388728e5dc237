// Checks a display's settings against its manual, and fills in what they leave open.
import { DigitForm, DEFAULT_READINGS, type Readings } from "../../shared/displays/cd109/encoder";
import { FIRST_CHARACTER_SET } from "../../shared/displays/bd202/encoder";
import { CHARACTER_SETS } from "../../shared/displays/bd202/facts";
import type { DisplayFacts } from "../../shared/displays/facts";
import { busAddress } from "../../shared/displays/horter/encoder";
import { DISPLAYS, type DisplayType } from "../../shared/displays/index";
import { parseSize, type Size } from "../support/size";
import type { Path, Problem } from "./problems";
import type { DisplaySettings } from "./schema";

export interface Display extends Size {
  type: DisplayType;
  facts: DisplayFacts;
  settings: DisplaySettings;
  /** Seven bits; absent for a display on a UART. */
  address?: number;
  baud: number;
  byteGapUs: number;
  frameGapUs: number;
  acknowledges: boolean;
  /** BD-202: the code of its `I` frame. */
  characterSet: number;
  readings: Readings;
}

const LCDS: DisplayType[] = ["horter", "mcrs232a"];
const OWNERS: Partial<Record<keyof DisplaySettings, DisplayType[]>> = {
  i2c: ["horter"],
  rom: LCDS,
  split: LCDS,
  characterSet: ["bd202", "bd202-escpos"],
  ack: ["bd202"],
  ackTimeoutMs: ["bd202"],
  lampDigits: ["cd109"],
  argumentDigits: ["cd109"],
  clockDigits: ["cd109"],
  thanksByte: ["cd109"],
};
const UART_SETTINGS = ["port", "tx", "rx", "baud", "byteGapUs"] as const;
/** With a late timer on top, a longer gap would come near the pause that ends a transmission. */
export const LONGEST_INNER_GAP_US = 1000;
/** `ESC R` counts from 0 to 15. */
const ESCPOS_SETS = 16;

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
}

function addressHint(address: number): string {
  const typedAsDecimal = Number(`0x${address}`);
  if (busAddress(typedAsDecimal) > 0) return `Did you mean ${hex(typedAsDecimal)}?`;
  if (busAddress(address - 1) > 0 && address > 0x60)
    return `That is a read address: use ${hex(address - 1)}.`;
  return "Its solder bridges choose an even one from 0x60 to 0x6E, which a bus scan shows as 0x30 to 0x37. Give either form.";
}

function sizeHint(facts: DisplayFacts): string {
  return facts.sizes.length > 20 ? "8 to 40 columns in 1 or 2 rows, or 8 to 20 in 4" : facts.sizes.join(", ");
}

function checkSettings(
  settings: DisplaySettings,
  facts: DisplayFacts,
  report: (key: string, text: string) => void,
): void {
  const { type, size, baud, i2c, byteGapUs = 0, frameGapUs = facts.frameGapUs, thanksByte = 0x50 } = settings;
  for (const [key, owners] of Object.entries(OWNERS))
    if (key in settings && !owners.includes(type))
      report(key, `is for ${owners.join(" and ")} only, not for ${type}. Remove it.`);
  if (size !== undefined && !facts.sizes.includes(size))
    report("size", `cannot be ${size} for ${type}. Give columns x rows: ${sizeHint(facts)}.`);
  if (baud !== undefined && !facts.bauds.includes(baud))
    report("baud", `cannot be ${baud} for ${type}. Use one of: ${facts.bauds.join(", ")}.`);
  if (settings.parity !== "none" && !facts.hasParity)
    report("parity", `must be none for ${type}. Remove it.`);
  if (settings.split && size !== "16x1")
    report("split", "is for 16x1 modules only. Set `size: 16x1`, or remove it.");
  if (frameGapUs < facts.frameGapUs)
    report("frameGapUs", `is below the ${facts.frameGapUs} that the manual asks for. Raise it.`);
  if (facts.transmissionEndUs > 0 && byteGapUs > LONGEST_INNER_GAP_US)
    report(
      "byteGapUs",
      `could end a transmission, as a pause of ${facts.transmissionEndUs} does. Use ${LONGEST_INNER_GAP_US} at most.`,
    );
  if (thanksByte !== 0x50 && thanksByte !== 0x70) report("thanksByte", "must be 0x50 or 0x70.");
  if (type === "bd202-escpos" && CHARACTER_SETS.indexOf(settings.characterSet ?? "usa") >= ESCPOS_SETS)
    report(
      "characterSet",
      `cannot be selected in ESC/POS mode. Use one of: ${CHARACTER_SETS.slice(0, ESCPOS_SETS).join(", ")}.`,
    );
  if (i2c === undefined || !facts.hasI2c) return;
  if (busAddress(i2c) < 0)
    report("i2c", `cannot be ${hex(i2c)} (${i2c}): no Horter has that address. ${addressHint(i2c)}`);
  for (const key of UART_SETTINGS)
    if (key in settings) report(key, "is for a display on a UART. Remove it, or remove `i2c`.");
}

function digitForm(setting: "ascii" | "binary" | undefined, usual: DigitForm): DigitForm {
  if (setting === undefined) return usual;
  return setting === "ascii" ? DigitForm.Ascii : DigitForm.Binary;
}

export function resolveDisplay(settings: DisplaySettings, path: Path, problems: Problem[]): Display {
  const facts = DISPLAYS[settings.type];
  checkSettings(settings, facts, (key, text) => problems.push({ path: [...path, key], text }));
  const byteGapUs = settings.byteGapUs ?? facts.byteGapUs;
  return {
    type: settings.type,
    facts,
    settings,
    ...parseSize(settings.size ?? facts.sizes[0]),
    address: settings.i2c === undefined ? undefined : busAddress(settings.i2c),
    baud: settings.baud ?? facts.bauds[0],
    byteGapUs,
    frameGapUs: Math.max(settings.frameGapUs ?? facts.frameGapUs, byteGapUs),
    acknowledges: facts.acknowledges && settings.ack !== false,
    characterSet: FIRST_CHARACTER_SET + CHARACTER_SETS.indexOf(settings.characterSet ?? "multilingual"),
    readings: {
      lampDigits: digitForm(settings.lampDigits, DEFAULT_READINGS.lampDigits),
      argumentDigits: digitForm(settings.argumentDigits, DEFAULT_READINGS.argumentDigits),
      clockDigits: digitForm(settings.clockDigits, DEFAULT_READINGS.clockDigits),
      thanksByte: settings.thanksByte ?? DEFAULT_READINGS.thanksByte,
    },
  };
}
