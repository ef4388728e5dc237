import { compileCatalog, readCatalog, type Catalog } from "../../catalog/index";
import { prefixWarnings } from "../../catalog/prefix-clashes";
import type { Configuration } from "../../config/configuration";
import { priceWidth, repertoireOf } from "../plan/core";
import { settingsImage } from "./settings-image";

/** What a board reads from flash. A catalogue may be "". */
export interface Images {
  settings: string;
  catalog: string;
}

export type Warn = (text: string) => void;

export interface CatalogListeners {
  onWarning?: Warn;
  /** Is told which sheet and columns of the price list were used, with a first product. */
  onCatalog?: (summary: string) => void;
}

/** The image of a price list that has been read. `repertoire` is the firmware's, where that is already on a board. */
export function compileFor(
  configuration: Configuration,
  { products, warnings, summary }: Catalog,
  { onWarning, onCatalog }: CatalogListeners,
  repertoire = repertoireOf(configuration),
): string {
  const { prices, scanner } = configuration.settings;
  for (const warning of [...warnings, ...(scanner ? prefixWarnings(products, scanner) : [])])
    onWarning?.(warning);
  onCatalog?.(summary);
  const width = priceWidth(configuration);
  return compileCatalog(products, { repertoire, width, scanner, weightUnit: prices.words.weight });
}

/** The image of the configuration's own price list. */
export async function catalogImage(
  configuration: Configuration,
  listeners: CatalogListeners,
): Promise<string> {
  const { catalog, prices } = configuration.settings;
  if (!catalog) return "";
  return compileFor(configuration, await readCatalog(catalog, configuration.folder, prices), listeners);
}

export async function imagesOf(
  configuration: Configuration,
  onWarning?: Warn,
  onCatalog?: CatalogListeners["onCatalog"],
): Promise<Images> {
  return {
    settings: settingsImage(configuration, repertoireOf(configuration), onWarning),
    catalog: await catalogImage(configuration, { onWarning, onCatalog }),
  };
}
