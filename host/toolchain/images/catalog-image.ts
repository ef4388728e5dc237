import { compileCatalog, scriptWarnings, type CompileOptions } from "../../catalog/compile";
import type { Catalog } from "../../catalog/index";
import { prefixWarnings } from "../../catalog/prefix-clashes";
import type { Configuration } from "../../config/configuration";
import { showableBy } from "../../displays/common/record";
import type { Warn } from "../../support/errors";
import { priceWidth, repertoireOf, showsPrices } from "../plan/core";

export interface CatalogListeners {
  onWarning?: Warn;
  /** Is told which sheet and columns of the price list were used, with a first product. */
  onCatalog?: (summary: string) => void;
}

function nameDisplaysOf(configuration: Configuration): Configuration["displays"] {
  return configuration.displays.filter(
    (display) => display.facts.text && showsPrices(display, configuration),
  );
}

/** `repertoire` is the firmware's, where that is already on a board. */
export function compileOptionsOf(
  configuration: Configuration,
  repertoire = repertoireOf(configuration),
): CompileOptions {
  const { prices, scanner } = configuration.settings;
  const tables = nameDisplaysOf(configuration).map(showableBy);
  const shown = new Set(
    repertoire.characters.filter((character) => tables.every((glyphs) => glyphs.includes(character))),
  );
  const canShow = (character: string): boolean => shown.has(character);
  return { repertoire, canShow, width: priceWidth(configuration), scanner, weightUnit: prices.words.weight };
}

/** The image of a price list that has been read. */
export function compileFor(
  configuration: Configuration,
  { products, unpriced, warnings, summary }: Catalog,
  { onWarning, onCatalog }: CatalogListeners,
  repertoire = repertoireOf(configuration),
): string {
  const { scanner } = configuration.settings;
  const options = compileOptionsOf(configuration, repertoire);
  for (const warning of [
    ...warnings,
    ...(scanner ? prefixWarnings(products, scanner) : []),
    ...(nameDisplaysOf(configuration).length > 0 ? scriptWarnings(products, options) : []),
  ])
    onWarning?.(warning);
  onCatalog?.(summary);
  return compileCatalog([...products, ...unpriced], options);
}
