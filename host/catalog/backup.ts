// Turns a catalogue image back into a price list.
import { PolebridgeError } from "../support/errors";
import { compileCatalog, type CompileOptions } from "./compile";
import { productsInImage } from "./decompile";
import { formatPrice } from "./figures";
import { BACKUP_HEADINGS } from "./layouts";
import { NO_PRICE } from "./listings";
import { parseCatalog } from "./read";
import { catalogSchema, type CatalogSettings, type PricesSettings } from "./settings";

export interface ListBackup {
  /** To be saved as UTF-8. */
  csv: string;
  /** The settings by which it is read, other than `file`. */
  settings: Pick<CatalogSettings, "decimal" | "checkDigits">;
  /** It was compiled again, and gave the same image. */
  isExact: boolean;
}

function csvCell(text: string): string {
  return /[",;|\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function compileAgain(
  { csv, settings }: Omit<ListBackup, "isExact">,
  options: CompileOptions,
  prices: PricesSettings,
): Promise<string | undefined> {
  try {
    const all = catalogSchema.parse({ file: "backup", ...settings });
    const { products, unpriced } = await parseCatalog(all.file, new TextEncoder().encode(csv), all, prices);
    return compileCatalog([...products, ...unpriced], options);
  } catch (error) {
    if (error instanceof PolebridgeError) return undefined;
    throw error;
  }
}

export async function listOfImage(
  image: string,
  options: CompileOptions,
  prices: PricesSettings,
): Promise<ListBackup> {
  const { products, unpriced } = productsInImage(image, options);
  const all = [...products, ...unpriced];
  const rows = all.map(({ code, name, price, isPerWeight }) => [
    code,
    name,
    formatPrice(price === NO_PRICE ? 0 : price, prices.decimals),
    isPerWeight ? prices.words.weight : "",
  ]);
  // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
  const csv = `\ufeff${[BACKUP_HEADINGS, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
  // Codes that were stored both with and without a check digit must be guessed at again.
  const wasGuessed = all.some(({ mayLackCheckDigit }) => mayLackCheckDigit);
  const settings: ListBackup["settings"] = {
    decimal: "point",
    ...(!wasGuessed && { checkDigits: "listed" }),
  };
  return { csv, settings, isExact: (await compileAgain({ csv, settings }, options, prices)) === image };
}
