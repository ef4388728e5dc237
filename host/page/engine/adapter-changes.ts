// Works out what an adapter is to hold after each kind of change, and writes that to it.
import { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import type { PageSetting } from "../../config/content-schema";
import { configure } from "../../config/load";
import { keptCatalogImage, upgradeOf, type Backup } from "../../devices/adapter/backup";
import { firmwareDifferences, isSameSetting } from "../../devices/adapter/changes";
import type { ImageUpdate, StoreOptions } from "../../devices/adapter/device";
import { install } from "../../devices/adapter/install";
import { describeReplacement } from "../../devices/adapter/losses";
import { withAddition, type Addition } from "../../devices/diagnosis/proposals";
import type { Link } from "../../devices/link";
import type { Rp2040Device } from "../../devices/rp2040/device";
import { PolebridgeError, type Warn } from "../../support/errors";
import { RELEASE } from "../../support/package-root";
import { compareReleases } from "../../support/releases";
import { manifestOf, writeSettingsSlot } from "../../toolchain/images/manifest";
import { repertoireOf } from "../../toolchain/plan/core";
import { readConfiguration, type NamedBytes } from "./configuration-file";
import { catalogImageOf } from "./price-list";

export interface Change {
  configuration: Configuration;
  catalogImage: string;
  needsFirmware: boolean;
}

function keepingProducts(backup: Backup, configuration: Configuration): Change {
  const catalogImage = keptCatalogImage(backup, configuration);
  const { decimals } = backup.manifest.configuration.settings.prices;
  if (catalogImage === "" || configuration.settings.prices.decimals === decimals)
    return { configuration, catalogImage, needsFirmware: true };
  throw new PolebridgeError(
    "BAD_CONFIGURATION",
    'With other prices.decimals, the stored prices would be wrong. Save this configuration, and load it with the price list under "New adapter".',
  );
}

/** A message needs new firmware only if it brings a character that the old one has no code for. */
export function withMessages(backup: Backup, messages: PageSetting[]): Change {
  const old = backup.manifest.configuration;
  const configuration = configure({ ...old.settings, idle: { ...old.settings.idle, messages } });
  const known = backup.manifest.repertoire.characters;
  const wanted = repertoireOf(configuration).characters;
  const lacksCode = [...JSON.stringify(messages)].some(
    (each) => wanted.includes(each) && !known.includes(each),
  );
  if (lacksCode || firmwareDifferences(old, configuration).length > 0)
    return keepingProducts(backup, configuration);
  return { configuration, catalogImage: backup.catalogImage, needsFirmware: false };
}

export function withLabelOrRule(backup: Backup, addition: Addition): Change {
  return keepingProducts(backup, configure(withAddition(backup.manifest.configuration.settings, addition)));
}

export function withNewFirmware(backup: Backup): Change {
  return { ...upgradeOf(backup), needsFirmware: true };
}

/** The adapter keeps its products, unless a `list` comes with the configuration. */
export async function withConfiguration(
  backup: Backup,
  yaml: string,
  list: NamedBytes | undefined,
  warn?: Warn,
): Promise<Change> {
  const configuration = readConfiguration(yaml, warn);
  if (!list) return keepingProducts(backup, configuration);
  return {
    configuration,
    catalogImage: await catalogImageOf(configuration, { ...list, columns: {} }),
    needsFirmware: true,
  };
}

/** What the user must agree to first. The page asks where `catalog.shrink` would make the command refuse. */
export async function lossesWith(
  backup: Backup,
  yaml: string,
  list: NamedBytes | undefined,
): Promise<string[]> {
  const { configuration, catalogImage } = await withConfiguration(backup, yaml, list);
  const { settings } = configuration;
  const catalog = settings.catalog && { ...settings.catalog, shrink: "warn" as const };
  const next = { ...configuration, settings: { ...settings, catalog } };
  const { losses, priceChanges } = describeReplacement(backup, next, catalogImage);
  return [losses ?? [], (list && priceChanges) ?? []].flat();
}

function checkFirmwareCanBeReplaced(device: Rp2040Device, { manifest: { release } }: Backup): void {
  if (compareReleases(release, RELEASE) > 0)
    throw new PolebridgeError(
      "REFUSED",
      `The adapter has firmware ${release}, which is newer than this page. Get the newest version of this page.`,
    );
  if (device.needsResidentUpdate)
    throw new PolebridgeError(
      "REFUSED",
      'This upgrade needs a UF2 file. Save a backup, load it under "New adapter", and put that file on the Pico.',
    );
}

/** Gives what the board holds afterwards. All of a change is one update, so a pulled cable leaves all old or all new. */
export async function applyChange(
  link: Link,
  device: Rp2040Device,
  before: Backup,
  change: Change,
  options: StoreOptions,
): Promise<Backup> {
  const { configuration, catalogImage } = change;
  if (change.needsFirmware) {
    checkFirmwareCanBeReplaced(device, before);
    await install(link, device, configuration, catalogImage, options);
    return { manifest: manifestOf(configuration), catalogImage };
  }
  const manifest = { ...before.manifest, configuration };
  const update: ImageUpdate = [];
  if (!isSameSetting(configuration.settings, before.manifest.configuration.settings))
    update[Kind.Settings] = writeSettingsSlot(manifest, options.onWarning);
  update[Kind.Catalog] = Buffer.from(catalogImage, "latin1");
  await device.store(configuration, update, options);
  return { manifest, catalogImage };
}
