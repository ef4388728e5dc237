// What a board holds besides its firmware, which is all that is needed to flash the same adapter again.
import { Kind } from "../../../firmware/slots";
import { compileCatalog, productsInImage, type CompileOptions, type Stock } from "../../catalog/index";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { RELEASE } from "../../support/package-root";
import { compareReleases } from "../../support/releases";
import { compileOptionsOf } from "../../toolchain/images/catalog-image";
import { readSettingsSlot, type Manifest } from "../../toolchain/images/manifest";
import type { Device } from "./device";

/** The images as the board stores them. They can be saved even where this release cannot read them. */
export interface StoredImages {
  settings: Uint8Array;
  catalog: Uint8Array;
}

export interface Backup {
  /** Its configuration includes the settings that were pushed. */
  manifest: Manifest;
  /** "" if the board has no price list. */
  catalogImage: string;
}

/** Gives nothing for a board that `flash` has not set up. The adapter on it need not be running. */
export async function readStoredImages(device: Device): Promise<StoredImages | undefined> {
  const settings = await device.read(Kind.Settings);
  return settings.length === 0 ? undefined : { settings, catalog: await device.read(Kind.Catalog) };
}

export async function requireStoredImages(device: Device): Promise<StoredImages> {
  const images = await readStoredImages(device);
  if (images) return images;
  throw new PolebridgeError(
    "NO_ANSWER",
    `The board on ${device.path} has no configuration stored. Only \`polebridge flash\` and a UF2 file store one.`,
  );
}

export function backupOf({ settings, catalog }: StoredImages): Backup {
  return { manifest: readSettingsSlot(settings), catalogImage: Buffer.from(catalog).toString("latin1") };
}

/** What the board's catalogue was compiled with. */
export function storedCompileOptions({ manifest }: Backup): CompileOptions {
  return compileOptionsOf(manifest.configuration, manifest.repertoire);
}

export function storedProducts(backup: Backup): Stock {
  return productsInImage(backup.catalogImage, storedCompileOptions(backup));
}

/** The board's products as an image for new firmware, which may give characters other codes than the old did. */
export function keptCatalogImage(backup: Backup, configuration: Configuration): string {
  if (backup.catalogImage === "" || !configuration.settings.catalog) return "";
  const { products, unpriced } = storedProducts(backup);
  return compileCatalog([...products, ...unpriced], compileOptionsOf(configuration));
}

/** What `upgrade` installs with this release's firmware. */
export function upgradeOf(backup: Backup): { configuration: Configuration; catalogImage: string } {
  const { release, configuration } = backup.manifest;
  if (compareReleases(release, RELEASE) > 0)
    throw new PolebridgeError(
      "REFUSED",
      `The adapter has firmware ${release}, which is newer than this polebridge (${RELEASE}). Update polebridge.`,
    );
  return { configuration, catalogImage: keptCatalogImage(backup, configuration) };
}
