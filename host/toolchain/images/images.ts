import { compileCatalog, readCatalog } from "../../config/catalog/index";
import type { Configuration } from "../../config/configuration";
import { priceWidth, repertoireOf } from "../plan/core";
import { settingsImage } from "./settings-image";

/** What a board reads from flash. A catalogue may be "". */
export interface Images {
  settings: string;
  catalog: string;
}

export type Warn = (text: string) => void;

export async function catalogImage(
  configuration: Configuration,
  warn: Warn,
  repertoire = repertoireOf(configuration),
): Promise<string> {
  const { catalog, prices, scanner } = configuration.settings;
  if (!catalog) return "";
  const { products, warnings } = await readCatalog(catalog, configuration.folder, prices);
  warnings.forEach((warning) => warn(warning));
  return compileCatalog(products, { repertoire, width: priceWidth(configuration), scanner });
}

export async function imagesOf(configuration: Configuration, warn: Warn = () => {}): Promise<Images> {
  return { settings: settingsImage(configuration), catalog: await catalogImage(configuration, warn) };
}
