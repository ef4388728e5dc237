// What a new price list changes.
import { PolebridgeError } from "../support/errors";
import { keyOf } from "./codes";
import type { Product } from "./listings";
import { shortName } from "./problems";
import type { CatalogSettings } from "./settings";

export interface ListChanges {
  /** The numbers of products. */
  before: number;
  after: number;
  added: Product[];
  removed: Product[];
  /** The largest change comes first, measured as a factor. */
  repriced: { before: Product; after: Product }[];
  /** Half or more of the earlier products are gone. */
  lostHalf: boolean;
}

function factorOf({ before, after }: ListChanges["repriced"][number]): number {
  return Math.max(before.price / after.price, after.price / before.price);
}

export function compareLists(before: readonly Product[], after: readonly Product[]): ListChanges {
  const unmatched = new Map(before.map((product) => [keyOf(product.code), product]));
  const added: Product[] = [];
  const repriced: ListChanges["repriced"] = [];
  for (const product of after) {
    const key = keyOf(product.code);
    const old = unmatched.get(key);
    unmatched.delete(key);
    if (!old) added.push(product);
    else if (old.price !== product.price || old.isPerWeight !== product.isPerWeight)
      repriced.push({ before: old, after: product });
  }
  return {
    before: before.length,
    after: after.length,
    added,
    removed: [...unmatched.values()],
    repriced: repriced.sort((a, b) => factorOf(b) - factorOf(a)),
    lostHalf: before.length > 0 && unmatched.size * 2 >= before.length,
  };
}

export function describeChanges({ added, removed, repriced }: ListChanges): string {
  return `${added.length} product${added.length === 1 ? "" : "s"} added, ${removed.length} removed, ${repriced.length} repriced.`;
}

export function describeLoss(name: string, { before, removed }: ListChanges): string {
  return `${shortName(name)} lacks ${removed.length} of the ${before} products that are in use. It may be the wrong file, or only a part of the list.`;
}

/** Returns the warning for a list that has lost half its products. Throws where `catalog.shrink` refuses it. */
export function checkShrink(
  name: string,
  changes: ListChanges,
  settings: Pick<CatalogSettings, "shrink"> | undefined,
): string | undefined {
  if (!changes.lostHalf) return undefined;
  if (settings?.shrink !== "refuse") return describeLoss(name, changes);
  throw new PolebridgeError(
    "REFUSED",
    `${describeLoss(name, changes)} The old list stays. If the new one is right, set catalog.shrink to warn and send it again.`,
  );
}
