// A sale and a scan that suit any configuration, for a first try with no till and no scanner at hand.
import type { Traffic } from "../capture/traffic";
import { readCatalog } from "../catalog/file";
import { posSize, type Configuration } from "../config/configuration";
import type { PosSettings } from "../config/schema";
import { REDRAWS } from "../dialects/redraws";
import { typedBytes } from "./typed-bytes";

type Row = [words: string, amount: string];

const SALE: Row[][] = [
  [
    ["Milk", "1.29"],
    ["Total", "1.29"],
  ],
  [
    ["Rye bread", "2.49"],
    ["Total", "3.78"],
  ],
  [
    ["Apples", "3.10"],
    ["Total", "6.88"],
  ],
  [
    ["Paid", "10.00"],
    ["Change", "3.12"],
  ],
];

function layOut([words, amount]: Row, columns: number): string {
  const room = columns - amount.length;
  return words.slice(0, room - 1).padEnd(room) + amount;
}

/** Each screen as it would be typed in the workbench. */
export function sampleScreens(pos: PosSettings): string[] {
  const { columns, rows } = posSize(pos);
  // With `strictWrap`, writing the last cell of a row moves the cursor on, and can scroll.
  const width = pos.strictWrap ? columns - 1 : columns;
  return SALE.map((screen) =>
    REDRAWS[pos.dialect](
      screen.slice(-rows).map((row) => layOut(row, width)),
      columns,
    ),
  );
}

export function sampleSale(pos: PosSettings): Traffic {
  return { steps: sampleScreens(pos).map((screen) => ({ bytes: typedBytes(screen, pos) })) };
}

/** The code of the price list's first product. Undefined without a scanner. */
export async function sampleCode({ settings, folder }: Configuration): Promise<string | undefined> {
  if (!settings.scanner) return undefined;
  const { products } = await readCatalog(settings.catalog!, folder, settings.prices);
  return products.at(0)?.code;
}
