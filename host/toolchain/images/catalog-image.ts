import { compileCatalog } from "../../catalog/compile";
import type { Catalog } from "../../catalog/index";
import { prefixWarnings } from "../../catalog/prefix-clashes";
import type { Configuration } from "../../config/configuration";
import type { Warn } from "../../support/errors";
import { priceWidth, repertoireOf } from "../plan/core";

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
