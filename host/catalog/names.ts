// Names each row's product. A variant is named after its parent, with its options.
import type { PriceList } from "./columns";
import { columnsHeaded } from "./layouts";
import { firstFilled, textOf, type TableCell, type TableRow } from "./table";

const LONGEST_NAME = 200;

function tidied(cell: TableCell | undefined): string {
  const name = textOf(cell)
    .replace(/[\s\p{Control}]{2,}|[^\S ]|\p{Control}/gu, " ")
    .normalize("NFC");
  return name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME).replace(/ \S*$/, "") : name;
}

function wordsOf(text: string): string {
  return ` ${text.toLowerCase().replace(/[^\p{Letter}\d]+/gu, " ")} `;
}

/** An id that was typed again may differ in case or punctuation. WooCommerce writes a parent without a SKU as "id:12". */
function idOf(cell: TableCell | undefined): string {
  return wordsOf(textOf(cell).normalize("NFKC").replace(/^id:/, "")).trim();
}

/** The name of the first row that has each id. */
function namesById({ rows, firstRow, columns }: PriceList, idColumns: number[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const row of rows.slice(firstRow))
    for (const id of idColumns.map((at) => idOf(row?.[at])))
      if (id !== "" && !names.get(id)) names.set(id, tidied(row?.[columns.name]));
  return names;
}

/** Returns a function that must be given each row in turn. */
export function createNamer(list: PriceList): (row: TableRow) => string {
  const { headings, layout, columns } = list;
  if (!layout) return (row) => tidied(row[columns.name]);
  const { nameFrom, plainOption } = layout;
  const family = typeof nameFrom === "object" ? nameFrom : undefined;
  const [options, parents, ids] = [layout.options, family?.parent, family?.id].map((wanted) =>
    columnsHeaded(headings, wanted),
  );
  const names = namesById(list, ids);
  let above = "";
  return (row) => {
    const parent = idOf(firstFilled(row, parents));
    const name = tidied(row[columns.name]) || (nameFrom === "above" ? above : (names.get(parent) ?? ""));
    above = name;
    // In a row that has no parent, options list what the product is to be had in.
    if (name === "" || (family && parent === "")) return name;
    const values = options
      .map((at) => tidied(row[at]))
      .filter((value) => value !== "" && value !== plainOption && !wordsOf(name).includes(wordsOf(value)));
    return tidied([name, ...values].join(" "));
  };
}
