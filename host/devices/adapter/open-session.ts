// A session for a program on a computer, which may meet any board and has its price lists in files.
import { Kind } from "../../../firmware/slots";
import { readListBytes } from "../../catalog/file";
import {
  compareLists,
  describeChanges,
  guardShrink,
  parseCatalog,
  productsInImage,
  type Product,
} from "../../catalog/index";
import type { CatalogSettings, PricesSettings } from "../../catalog/settings";
import { compileOptionsOf } from "../../toolchain/images/catalog-image";
import type { Link } from "../link";
import { greet } from "./connect";
import type { StoreOptions } from "./device";
import { AdapterSession, readRunningManifest } from "./session";
import { boardEnd } from "./session-end";

export interface ListOptions extends StoreOptions {
  /** Lets a person settle the columns that the adapter's settings leave open. */
  confirmList?: (
    name: string,
    bytes: Uint8Array,
    settings: CatalogSettings,
    prices: PricesSettings,
  ) => Promise<CatalogSettings>;
}

export class SessionWithFiles extends AdapterSession {
  /** Reads the file as the adapter's configuration reads its own, and compares it with the list in use. */
  replaceCatalog(path: string, options: ListOptions = {}): Promise<void> {
    return this.readAndStoreCatalog(async (own, prices) => {
      const bytes = readListBytes({ ...own, file: path }, process.cwd());
      const settings = (await options.confirmList?.(path, bytes, own, prices)) ?? own;
      const catalog = await parseCatalog(path, bytes, settings, prices);
      const changes = compareLists(await this.productsInUse(), catalog.products);
      await guardShrink(path, changes, settings, options);
      return { ...catalog, summary: `${catalog.summary}\n${describeChanges(changes)}` };
    }, options);
  }

  /** A stored list that is damaged counts as none, since a new one is the cure. */
  private async productsInUse(): Promise<Product[]> {
    const image = Buffer.from((await this.end.read?.(Kind.Catalog)) ?? []).toString("latin1");
    try {
      return productsInImage(image, compileOptionsOf(this.configuration, this.repertoire)).products;
    } catch {
      return [];
    }
  }
}

/** Closes the link if it fails. */
export async function openSession(link: Link): Promise<SessionWithFiles> {
  try {
    const device = await greet(link);
    return new SessionWithFiles(boardEnd(link, device), await readRunningManifest(device));
  } catch (error) {
    await link.close();
    throw error;
  }
}
