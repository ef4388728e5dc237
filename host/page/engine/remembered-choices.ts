// An adapter remembers how its last price list was read. The next file may be laid out otherwise.
import { columnsNamed } from "../../catalog/header";
import { previewList, type ListPreview } from "../../catalog/index";
import type { CatalogSettings, PricesSettings } from "../../config/prices-schema";
import type { Warn } from "../../support/errors";
import type { NamedBytes } from "./configuration-file";

/** The page asks for these when they are missing. It has no way to ask for the others. */
const CHOOSABLE = ["code", "name", "price"];

/** Forgets a sheet or a column that this file lacks, where staff could not choose another. */
export async function choicesThatFit(
  { name, bytes }: NamedBytes,
  remembered: CatalogSettings,
  prices: PricesSettings,
  warn: Warn,
): Promise<CatalogSettings> {
  const preview = (settings: CatalogSettings): Promise<ListPreview | undefined> =>
    previewList(name, bytes, settings, prices).catch(() => undefined);
  const onSheet = await preview(remembered);
  const anySheet = { ...remembered, sheet: undefined };
  const shown = onSheet ?? (await preview(anySheet));
  if (!shown) return remembered;
  if (!onSheet)
    warn(`This file has no sheet "${remembered.sheet}", as the last one had. Check the rows above.`);
  const columns = Object.entries(remembered.columns).filter(([role, column]) => {
    const stays =
      CHOOSABLE.includes(role) || column === undefined || columnsNamed(shown.headings, column).length > 0;
    if (!stays) warn(`This file has no column "${column}", as the last one had. It is read without that.`);
    return stays;
  });
  return { ...(onSheet ? remembered : anySheet), columns: Object.fromEntries(columns) };
}
