// A price list on its way to a connected adapter: it is read, compared with the one in use, and can be tried.
import { compileCatalog, productsInImage, type Stock } from "../../catalog/index";
import type { Configuration } from "../../config/configuration";
import { storedCompileOptions, storedProducts, type Backup } from "../../devices/adapter/backup";
import { crc32 } from "../../support/crc32";
import { compileOptionsOf } from "../../toolchain/images/catalog-image";
import { changeTables, type ChangeTables } from "./list-changes";
import { readList, type ChosenList, type ListReport } from "./price-list";
import { choicesThatFit } from "./remembered-choices";
import { trialScan, type Sample } from "./sample";

/** A list that an adapter once had, as it stored it. */
export interface EarlierList {
  image: string;
  /** The key of the list that took its place. */
  replacedBy: string;
  products: number;
  replacedAt: number;
}

export interface ListReview {
  report?: ListReport;
  /** Absent for a list that cannot be sent. */
  changes?: ChangeTables;
}

/** Names an image together with the settings that give it its meaning: with other decimals it would have other prices. */
export function listKeyOf(backup: Backup): string {
  const { repertoire, width, scanner, weightUnit } = storedCompileOptions(backup);
  const { decimals, currency } = backup.manifest.configuration.settings.prices;
  const meaning = JSON.stringify([
    repertoire.characters,
    width,
    scanner?.inStore,
    weightUnit,
    decimals,
    currency,
  ]);
  const checksum = crc32(Buffer.from(backup.catalogImage, "latin1"));
  return `${checksum} ${backup.catalogImage.length} ${meaning}`;
}

export class PriceUpdate {
  private trialImage: string | undefined;

  private constructor(
    private readonly backup: Backup,
    /** The adapter's own, with the columns that the user chose. */
    readonly configuration: Configuration,
    readonly image: string,
    private readonly stock: Stock,
  ) {}

  static async ofFile(
    backup: Backup,
    list: ChosenList,
  ): Promise<{ report: ListReport; update?: PriceUpdate }> {
    const { configuration, repertoire } = backup.manifest;
    const { settings } = configuration;
    const forgotten: string[] = [];
    const catalog = await choicesThatFit(list, settings.catalog!, settings.prices, (text) =>
      forgotten.push(text),
    );
    const { report, usable } = await readList(
      { ...configuration, settings: { ...settings, catalog } },
      list,
      repertoire,
    );
    report.warnings.unshift(...forgotten);
    if (!usable) return { report };
    const chosen = { ...configuration, settings: { ...settings, catalog: usable.settings } };
    return { report, update: new PriceUpdate(backup, chosen, usable.image, usable.catalog) };
  }

  static ofEarlier(backup: Backup, { image }: EarlierList): PriceUpdate {
    const stock = productsInImage(image, storedCompileOptions(backup));
    return new PriceUpdate(backup, backup.manifest.configuration, image, stock);
  }

  changes(): ChangeTables {
    return changeTables(storedProducts(this.backup), this.stock, this.configuration.settings.prices);
  }

  /** The list in use, to be kept so that it can be put back. Nothing if it is empty, or is this very list. */
  replaced(): EarlierList | undefined {
    const { backup, image } = this;
    if (backup.catalogImage === "" || backup.catalogImage === image) return undefined;
    return {
      image: backup.catalogImage,
      replacedBy: listKeyOf({ ...backup, catalogImage: image }),
      products: storedProducts(backup).products.length,
      replacedAt: Date.now(),
    };
  }

  /** The trial runs this page's core, which may give characters other codes than the adapter's firmware does. */
  scan(code: string): Sample {
    const { products, unpriced } = this.stock;
    this.trialImage ??= compileCatalog([...products, ...unpriced], compileOptionsOf(this.configuration));
    return trialScan(this.configuration, this.trialImage, code);
  }
}
