// Turns what a board stores back into a configuration and a price list.
import { listOfImage } from "../catalog/index";
import { resolveConfiguration } from "../config/configuration";
import { storedCompileOptions, type Backup } from "../devices/adapter/backup";
import { isSameSetting } from "../devices/adapter/changes";
import type { Warn } from "../support/errors";
import { CATALOG_NAME } from "./answers";
import { exactConfigurationText } from "./configuration-text";
import { configurationJsonSchema } from "./json-schema";

export const CONFIGURATION_NAME = "polebridge.yaml";
/** A reader looks for these, so they stay even where they have their default value. */
const ALWAYS_WRITTEN = ["version", "dialect", "size", "baud", "i2c"];

export interface TextFile {
  name: string;
  text: string;
}

type Section = Record<string, unknown>;

function meaningOf(settings: Section): unknown {
  return resolveConfiguration(settings, ".", [])?.settings;
}

/** Tries each key in turn, since a default can depend on the board, on the display and on other settings. */
function withoutDefaults(stored: object): Section {
  const settings: Section = JSON.parse(JSON.stringify(stored));
  const meaning = meaningOf(settings);
  const prune = (section: unknown): void => {
    if (Array.isArray(section)) return section.forEach(prune);
    if (!(section instanceof Object)) return;
    for (const [key, value] of Object.entries(section)) {
      if (ALWAYS_WRITTEN.includes(key) && !(value instanceof Object)) continue;
      (section as Section)[key] = undefined;
      if (isSameSetting(meaningOf(JSON.parse(JSON.stringify(settings))), meaning)) continue;
      (section as Section)[key] = value;
      prune(value);
    }
  };
  prune(settings);
  return JSON.parse(JSON.stringify(settings));
}

export function configurationFile(settings: object, release: string): TextFile {
  const heading = [
    `This configuration was read from an adapter with polebridge ${release}. It includes what was pushed.`,
    "A board never stores the sections `http` and `mqtt`. If you had them, add them again.",
  ];
  const text = exactConfigurationText(withoutDefaults(settings), configurationJsonSchema(), heading);
  return { name: CONFIGURATION_NAME, text };
}

/** The configuration comes first, and then the price list if it names one. */
export async function filesOf(backup: Backup, warn: Warn): Promise<TextFile[]> {
  const { release, configuration } = backup.manifest;
  const { settings } = configuration;
  if (!settings.catalog) return [configurationFile(settings, release)];
  const list = await listOfImage(backup.catalogImage, storedCompileOptions(backup), settings.prices);
  if (backup.catalogImage === "")
    warn(`The board has no products, so ${CATALOG_NAME} has only its headings.`);
  else if (!list.isExact)
    warn(
      `${CATALOG_NAME} does not give exactly the stored list again. Check it with \`polebridge catalog check\`.`,
    );
  // The other settings of `catalog` described the shop's own file: its columns, its sheet and its encoding.
  const catalog = { file: CATALOG_NAME, ...list.settings, shrink: settings.catalog.shrink };
  return [configurationFile({ ...settings, catalog }, release), { name: CATALOG_NAME, text: list.csv }];
}
