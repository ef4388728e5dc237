// Some exports have a row for each price of a product: the buying one, a customer's own, and the shelf's.
import type { PriceList } from "./columns";
import { columnsHeaded } from "./layouts";
import { quote } from "./problems";
import { firstFilled, isYes, textOf, type TableRow } from "./table";

const FOR_BUYING = /buy|purchas|cost|supplier/i;

/** Returns a function that says why a row's price is not the shelf's, to follow "it is". */
export function createShelfCheck({
  headings,
  layout,
  rows,
  firstRow,
}: PriceList): (row: TableRow) => string | undefined {
  const wanted = layout?.priceRows;
  if (!wanted) return () => undefined;
  const [lists, selling, onlyFor] = [wanted.list, wanted.isSelling, wanted.onlyFor].map((each) =>
    columnsHeaded(headings, each),
  );
  const listOf = (row: TableRow): string => textOf(firstFilled(row, lists));
  const sells = (row: TableRow): boolean =>
    selling.length > 0 ? isYes(firstFilled(row, selling)) : !FOR_BUYING.test(listOf(row));
  const names = rows.slice(firstRow).flatMap((row) => (row && sells(row) && listOf(row)) || []);
  const taken = names.includes(wanted.usualList) ? wanted.usualList : names[0];
  return (row) => {
    if (!sells(row)) return "a buying price";
    if (listOf(row) !== taken) return `on the price list ${quote(listOf(row))}, not on ${quote(taken ?? "")}`;
    return firstFilled(row, onlyFor) === undefined ? undefined : "for one customer or batch";
  };
}
