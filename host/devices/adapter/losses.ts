// What a board loses when it is flashed with another configuration and price list.
import {
  checkShrink,
  compareLists,
  describeChanges,
  productsInImage,
  type ListChanges,
} from "../../catalog/index";
import type { Configuration } from "../../config/configuration";
import type { ResolvedDisplay } from "../../config/display";
import { titleOf } from "../../displays/common/record";
import { counted, listed } from "../../support/wording";
import { compileOptionsOf } from "../../toolchain/images/catalog-image";
import { storedProducts, type Backup } from "./backup";
import { isSameSetting } from "./changes";

const INPUTS = { pos: "the till", scanner: "the scanner", printer: "the printer" };

export interface Replacement {
  /** A sentence on what is taken away, if anything is. */
  losses?: string;
  /** A sentence on how the prices change, if the board has a price list before and after. */
  priceChanges?: string;
  /** A sentence on a new price list that lacks half the products. */
  shrinkWarning?: string;
}

function lostInputs(old: Configuration, next: Configuration): string[] {
  return Object.entries(INPUTS).flatMap(([key, title]) => {
    const input = key as keyof typeof INPUTS;
    return old.settings[input] && !next.settings[input] ? [title] : [];
  });
}

function lostDisplays(old: Configuration, next: Configuration): string[] {
  const unmatched = [...next.displays];
  const stays = ({ type, address }: ResolvedDisplay): boolean => {
    const index = unmatched.findIndex((other) => other.type === type && other.address === address);
    return index >= 0 && unmatched.splice(index, 1).length > 0;
  };
  return old.displays.filter((display) => !stays(display)).map((display) => `the ${titleOf(display)}`);
}

/** These are often pushed, and are then in no file. */
function lostMessages(old: Configuration, next: Configuration): string[] {
  const kept = next.settings.idle.messages;
  const lost = old.settings.idle.messages.filter((page) => !kept.some((other) => isSameSetting(page, other)));
  return lost.length > 0 ? [counted(lost.length, "idle message")] : [];
}

function listChangesOf(backup: Backup, next: Configuration, catalogImage: string): ListChanges {
  const { products } = productsInImage(catalogImage, compileOptionsOf(next));
  return compareLists(storedProducts(backup).products, products);
}

/** Throws if the new price list lacks half the products, and its `catalog.shrink` refuses that. */
export function describeReplacement(
  backup: Backup,
  next: Configuration,
  catalogImage: string,
  allowShrink = false,
): Replacement {
  const old = backup.manifest.configuration;
  const { catalog } = next.settings;
  const changes = listChangesOf(backup, next, catalogImage);
  const shrinkWarning = catalog && !allowShrink ? checkShrink(catalog.file, changes, catalog) : undefined;
  const lost = [
    ...lostInputs(old, next),
    ...lostDisplays(old, next),
    ...lostMessages(old, next),
    ...(changes.removed.length > 0 ? [counted(changes.removed.length, "product")] : []),
  ];
  return {
    ...(lost.length > 0 && { losses: `This takes away ${listed(lost)}.` }),
    ...(catalog && changes.before > 0 && { priceChanges: describeChanges(changes) }),
    ...(shrinkWarning !== undefined && { shrinkWarning }),
  };
}
