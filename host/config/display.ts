// Checks a display's settings against its manual, and fills in what they leave open.
import type { DisplayFacts } from "../../shared/displays/common/facts";
import type { ConfiguredDisplay, Report } from "../displays/common/record";
import { DISPLAYS, type DisplayType } from "../displays/index";
import { baudHint } from "../support/bauds";
import { hex } from "../support/hex";
import { parseSize } from "../support/size";
import { OWNERS, type DisplaySettings } from "./display-schema";
import type { Path, Problem } from "./problems";

export interface ResolvedDisplay extends ConfiguredDisplay {
  type: DisplayType;
  settings: DisplaySettings;
}

const UART_SETTINGS = ["port", "tx", "rx", "baud", "byteGapUs"] as const;
/** With a late timer on top, a longer gap would come near the pause that ends a transmission. */
export const LONGEST_INNER_GAP_US = 1000;

function sizeHint(facts: DisplayFacts): string {
  return facts.sizes.length > 20 ? "8 to 40 columns in 1 or 2 rows, or 8 to 20 in 4" : facts.sizes.join(", ");
}

function checkSettings({ settings, facts, parity }: ResolvedDisplay, report: Report): void {
  const { type, size, baud, byteGapUs = 0, frameGapUs = facts.frameGapUs } = settings;
  for (const [key, owners] of Object.entries(OWNERS))
    if (key in settings && !owners.includes(type))
      report(key, `is for ${owners.join(" and ")} only, not for ${type}. Remove it.`);
  if (size !== undefined && !facts.sizes.includes(size))
    report("size", `cannot be ${size} for ${type}. Give columns x rows: ${sizeHint(facts)}.`);
  if (baud !== undefined && facts.bauds.length > 0 && !facts.bauds.includes(baud))
    report(
      "baud",
      `cannot be ${baud} for ${type}. ${baudHint(baud, facts.bauds)}Use one of: ${facts.bauds.join(", ")}.`,
    );
  if (!facts.parities.includes(parity))
    report("parity", `must be ${facts.parities.join(" or ")} for ${type}. Remove it.`);
  if (frameGapUs < facts.frameGapUs)
    report("frameGapUs", `is below the ${facts.frameGapUs} that the manual asks for. Raise it.`);
  if (facts.transmissionEndUs > 0 && byteGapUs > LONGEST_INNER_GAP_US)
    report(
      "byteGapUs",
      `could end a transmission, as a pause of ${facts.transmissionEndUs} does. Use ${LONGEST_INNER_GAP_US} at most.`,
    );
}

function checkAddress({ settings, facts, record: { bus }, address }: ResolvedDisplay, report: Report): void {
  const { i2c } = settings;
  if (i2c === undefined || !bus) return;
  if (address === undefined) report("i2c", `cannot be ${hex(i2c)} (${i2c}): ${bus.refusal(i2c)}`);
  for (const key of UART_SETTINGS)
    if (settings[key] !== undefined)
      report(
        key,
        `is for a display on a UART. Remove it${facts.bauds.length > 0 ? ", or remove `i2c`" : ""}.`,
      );
}

/** A display with a wrong address must not also be reported for lack of a UART. */
export function isOnUart({ settings, address }: ResolvedDisplay): boolean {
  return address === undefined && settings.i2c === undefined;
}

export function resolveDisplay(given: DisplaySettings, path: Path, problems: Problem[]): ResolvedDisplay {
  const record = DISPLAYS[given.type];
  const { facts, bus } = record;
  const { parity = facts.parities[0], i2c = bus?.usualAddress } = given;
  const settings = { ...given, parity, ...(i2c !== undefined && { i2c }) };
  const byteGapUs = settings.byteGapUs ?? facts.byteGapUs;
  const address = i2c === undefined ? undefined : bus?.addressOf(i2c);
  const display: ResolvedDisplay = {
    type: settings.type,
    record,
    facts,
    settings,
    ...parseSize(settings.size ?? facts.sizes[0]),
    address,
    i2c: address === undefined ? undefined : bus?.settingOf(address),
    baud: settings.baud ?? facts.bauds.at(0) ?? 0,
    parity,
    byteGapUs,
    frameGapUs: Math.max(settings.frameGapUs ?? facts.frameGapUs, byteGapUs),
    acknowledges: facts.acknowledges && settings.ack !== false,
  };
  const report: Report = (key, text) => problems.push({ path: [...path, key], text });
  checkSettings(display, report);
  record.check(display, report);
  checkAddress(display, report);
  return display;
}
