// A new adapter: from its configuration's text to its sample, its wiring and its UF2 file.
import { isOnUsb } from "../../config/wiring";
import { partsOf } from "../../setup/connections";
import { wiringPicture } from "../../setup/diagram";
import { pinTable } from "../../setup/pin-table";
import { warningsOf } from "../../setup/warnings";
import { settingsImage } from "../../toolchain/images/settings-image";
import { buildRp2040Uf2 } from "../../toolchain/rp2040/index";
import { readConfiguration } from "./configuration-file";
import {
  catalogImageOf,
  readList,
  settingsWithChoices,
  type ChosenList,
  type ListReport,
} from "./price-list";
import { sampleOf, trialScan, type Sample } from "./sample";
import { withSetting } from "./yaml-edits";

export { openConfigurationFile } from "./configuration-file";
export { configurationFor } from "./questions";

export interface Draft {
  sample: Sample;
  wiring: { picture: string; table: string; parts: string[]; cautions: string[] };
  warnings: string[];
  hasTill: boolean;
  isTillOnUsb: boolean;
  hasScanner: boolean;
  needsList: boolean;
  list?: ListReport;
}

/** Without a fraction, how far the step has come is not known. */
export type Progress = (text: string, fraction?: number) => void;

/** Writes the user's choice of sheet and columns into the configuration, so that the adapter remembers it. */
export async function withListChoices(yaml: string, list: ChosenList): Promise<string> {
  const configuration = readConfiguration(yaml);
  if (!configuration.settings.catalog) return yaml;
  const { columns } = await settingsWithChoices(configuration, list);
  const choices = { ...list.readings, ...(Object.keys(list.columns).length > 0 && { columns }) };
  return Object.entries(choices).reduce(
    (text, [key, value]) => withSetting(text, ["catalog", key], value),
    yaml,
  );
}

export async function draftOf(yaml: string, list: ChosenList | undefined): Promise<Draft> {
  const warnings = new Set<string>();
  const warn = (text: string): void => void warnings.add(text);
  const configuration = readConfiguration(yaml, warn);
  const { pos, scanner, catalog } = configuration.settings;
  settingsImage(configuration, undefined, warn);
  const { report, usable } = catalog && list ? await readList(configuration, list) : {};
  return {
    sample: sampleOf(configuration, usable?.image ?? "", usable?.catalog.products[0]?.code),
    wiring: {
      picture: wiringPicture(configuration),
      table: pinTable(configuration).join("\n"),
      parts: partsOf(configuration),
      cautions: warningsOf(configuration),
    },
    warnings: [...warnings],
    hasTill: pos !== undefined,
    isTillOnUsb: configuration.ports.some(isOnUsb),
    hasScanner: scanner !== undefined,
    needsList: catalog !== undefined,
    list: report,
  };
}

export async function tryBarcode(yaml: string, list: ChosenList | undefined, code: string): Promise<Sample> {
  const configuration = readConfiguration(yaml);
  return trialScan(configuration, await catalogImageOf(configuration, list), code);
}

export async function buildUf2(
  yaml: string,
  list: ChosenList | undefined,
  progress: Progress,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const configuration = readConfiguration(yaml);
  const catalog = await catalogImageOf(configuration, list);
  progress("Building the firmware. This takes a few seconds…");
  const warnings = new Set<string>();
  const bytes = await buildRp2040Uf2(configuration, { catalog }, (text) => warnings.add(text));
  return { bytes, warnings: [...warnings] };
}
