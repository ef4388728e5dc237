// Chooses the sheet of a workbook that holds the price list.
import type { CatalogSettings } from "./settings";
import {
  findHeader,
  HEADER_ROWS,
  headingsIn,
  likeliestHeader,
  missingHeader,
  type TableHeader,
} from "./header";
import { columnsMeaning, couldHeadShelfPrice } from "./headings";
import { badCatalog, quote } from "./problems";
import type { Sheet } from "./table";

export interface ChosenSheet {
  sheet: Sheet & TableHeader;
  /** The names of all the sheets of a workbook. */
  sheets: string[];
  warnings: string[];
  /** Why the list cannot be read without a setting. `sheet` is then only the likeliest. */
  refusal?: Error;
}

/** Price headings down to this rank are plain enough that none of them beats another sheet's. */
const PLAIN_RANK = 2;

function namesOf(sheets: readonly Sheet[]): string {
  return sheets.map(({ name = "" }) => quote(name)).join(", ");
}

function namedSheet(path: string, sheets: Sheet[], wanted: string | number): Sheet {
  const sheet =
    sheets.find(({ name }) => name?.toLowerCase() === String(wanted).toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw badCatalog(path, `it has no sheet ${wanted}. Set catalog.sheet to one of ${namesOf(sheets)}.`);
}

/** Offers and new prices often stand on a sheet of their own, by code and under a heading of any kind. */
function couldHoldPrices({ rows }: Sheet): boolean {
  return Array.from(rows.slice(0, HEADER_ROWS), (row) => headingsIn(row)).some(
    (headings) => headings.some(couldHeadShelfPrice) && columnsMeaning(headings, "code").length > 0,
  );
}

export function chooseSheet(path: string, all: Sheet[], settings: CatalogSettings): ChosenSheet {
  const sheets = settings.sheet === undefined ? all : [namedSheet(path, all, settings.sheet)];
  const found = sheets.flatMap((sheet) => {
    const header = findHeader(sheet, settings.columns);
    return header ? [{ ...sheet, ...header }] : [];
  });
  // A sheet without headings is taken only where no other has them.
  const lists =
    found.some(({ headings }) => headings.length > 0) && settings.columns.price === undefined
      ? found.filter(({ headings }) => headings.length > 0)
      : found;
  const names = all.map(({ name = "" }) => name);
  const refuse = (sheet: ChosenSheet["sheet"], refusal: Error): ChosenSheet => ({
    sheet,
    sheets: names,
    warnings: [],
    refusal,
  });
  if (lists.length === 0) {
    const likeliest = likeliestHeader(path, sheets, settings.columns);
    return refuse(likeliest, missingHeader(path, likeliest, settings.columns));
  }
  const visible = lists.filter(({ isHidden }) => !isHidden);
  const inView = visible.length > 0 ? visible : lists;
  const filled = inView.filter(({ rows, firstRow }) => rows.length > firstRow);
  const eligible = filled.length > 0 ? filled : inView;
  const rankOf = ({ priceRank }: TableHeader): number => Math.max(priceRank, PLAIN_RANK);
  const best = eligible.filter((list) => rankOf(list) === Math.min(...eligible.map(rankOf)));
  if (best.length > 1)
    return refuse(
      best[0],
      badCatalog(path, `the sheets ${namesOf(best)} each hold a price list. Name one as catalog.sheet.`),
    );

  const [sheet] = best;
  const taken = namesOf(best);
  const rivals = sheets.filter(
    (other) =>
      other.rows !== sheet.rows && (lists.some(({ rows }) => rows === other.rows) || couldHoldPrices(other)),
  );
  const visibleRivals = rivals.filter(({ isHidden }) => !isHidden);
  if (sheet.isHidden && visibleRivals.length > 0)
    return refuse(
      sheet,
      badCatalog(
        path,
        `the sheet ${taken} is hidden, and ${namesOf(visibleRivals)} may hold other prices. Name one as catalog.sheet.`,
      ),
    );
  const warnings = rivals.map(
    (other) =>
      `the ${other.isHidden ? "hidden " : ""}sheet ${namesOf([other])} could hold shelf prices too. The prices are from ${taken}.`,
  );
  if (sheet.isHidden && settings.sheet === undefined)
    warnings.push(`the prices are from the hidden sheet ${taken}.`);
  return {
    sheet,
    sheets: names,
    warnings: warnings.map((warning) => `${path}: ${warning} Set catalog.sheet to settle it.`),
  };
}
