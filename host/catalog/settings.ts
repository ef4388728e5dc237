// The settings that say how a price list is read, and how its prices are shown.
import iconv from "iconv-lite";
import { z } from "zod";
import { choice, flag, name, whole, words } from "../support/fields";

const LAYOUT_HINT =
  "must be ten letters, or nine after a prefix of three digits, such as IIIICVVVVV: I for the item, C for the check digit of a value of 4 or 5 digits, and 3 to 6 times V for the value.";
const PREFIX_HINT = "must be 20 to 29, 200 to 299, or 2 for a UPC-A.";

export const labelSchema = z
  .strictObject({
    prefixes: z
      .array(
        whole(2, 299).refine((prefix) => /^2\d{0,2}$/.test(String(prefix)), PREFIX_HINT),
        "must be a list, such as [22, 23].",
      )
      .min(1, "is empty. Name a prefix from 20 to 29.")
      .describe(
        "The first digits of these labels: 20 to 29, 200 to 299, or 2 for a UPC-A that starts with 2.",
      ),
    layout: z
      .string(LAYOUT_HINT)
      .regex(/^(?=.{9,10}$)I+(CV{4,5}|V{3,6})$/i, LAYOUT_HINT)
      .describe(
        "The digits between the prefix and the last one: I item, C the value's check digit, V value.",
      ),
    value: choice(["price", "weight", "count"]).describe("What the value is."),
    decimals: whole(0, 3)
      .optional()
      .describe(
        "The value's decimals. Default: as `prices.decimals` for a price, 3 for a weight, 0 for a count.",
      ),
  })
  .refine(({ prefixes, layout }) => prefixes.every((prefix) => layout.length === (prefix >= 200 ? 9 : 10)), {
    path: ["layout"],
    message: LAYOUT_HINT,
    when: ({ issues }) => issues.length === 0,
  });

export type LabelSettings = z.infer<typeof labelSchema>;

/** The scanner's settings that decide which product a code means. */
export interface CodeSettings {
  prefixes: string[];
  inStore: LabelSettings[];
}

export const DELIMITERS: Record<string, string> = { comma: ",", semicolon: ";", tab: "\t", bar: "|" };

const column = z
  .union([z.int().min(1).max(1000), words(100)], "must be a column's heading, or its number from 1.")
  .optional();

const catalogFileSchema = z.strictObject({
  file: name.describe("The price list: CSV, TSV, xlsx or ods."),
  encoding: name
    .refine((encoding) => iconv.encodingExists(encoding), "is not known. Name one such as cp1250 or gbk.")
    .optional()
    .describe("The code page of a file that is not Unicode. Default: guessed, with a warning."),
  delimiter: z
    .preprocess(
      (text) => DELIMITERS[String(text).trim().toLowerCase()] ?? text,
      z.enum(Object.values(DELIMITERS), `must be one of: ${Object.keys(DELIMITERS).join(", ")}.`),
    )
    .optional()
    .describe(
      "What parts the cells of a text file: comma, semicolon, tab or bar. Default: found by the file's shape.",
    ),
  columns: z
    .strictObject({
      code: column.describe("The heading or number of the column of barcodes."),
      name: column.describe("The heading or number of the column of names."),
      price: column.describe("The heading or number of the column of prices."),
      salePrice: column.describe("The column of a price that goes before the usual one during a sale."),
      saleStart: column.describe("The column of a sale's first day."),
      saleEnd: column.describe("The column of a sale's last day."),
      unit: column.describe("The column of the unit that the price is for, such as kg."),
      weighed: column.describe("The column that says yes or 1 for goods that are sold by weight."),
      pieces: column.describe("The column of the number of pieces that the price is for."),
    })
    .prefault({})
    .describe("The list's columns, by heading or number. Default: found by their headings."),
  decimal: choice(["point", "comma"])
    .optional()
    .describe("The file's decimal mark. Without it, a price such as `1.234` is left out."),
  cents: flag
    .optional()
    .describe(
      "Whether 450 means 4.50. Default: if the heading says so, or the prices are padded with zeros.",
    ),
  checkDigits: choice(["listed", "missing"])
    .optional()
    .describe("Whether the list's barcodes have their last digit. Default: guessed, with a warning."),
  strict: flag
    .optional()
    .describe("Refuses a list for a single bad row. Default: a few bad rows are left out."),
  shrink: choice(["warn", "refuse"])
    .optional()
    .describe("What happens to a new list that lacks half of the products in use. Default: `warn`."),
  sheet: z
    .union([z.int().min(1), words(100)], "must be a sheet's name, or its number from 1.")
    .optional()
    .describe("A workbook's sheet, by name or number. Default: the only visible one with a price list."),
});

export const catalogSchema = z.preprocess(
  (setting) => (typeof setting === "string" ? { file: setting } : setting),
  catalogFileSchema,
);

const wordsSchema = z.strictObject({
  price: words(9)
    .refine((word) => /^\D*\p{Letter}\D*$/u.test(word), "must be a word without digits.")
    .default("Price")
    .describe("Stands before the amount."),
  prompt: words(40).default("Scan an item").describe("Shown at rest."),
  unknown: words(40).default("Not found").describe("For a code that is not in the catalogue."),
  again: words(40)
    .default("Scan again")
    .describe("For a bad check digit, or a scan that was too long or cut."),
  noCatalog: words(40).default("No price list").describe("While the board has no catalogue."),
  tooLarge: words(40)
    .default("Ask at the till")
    .describe("For a product that has no sound price, or a label whose amount cannot be worked out."),
  weight: words(4)
    .default("kg")
    .describe("The unit of a label's weight, which the catalogue's price is for."),
  count: words(4).default("pcs").describe("The unit of a label's count."),
});

export const pricesSchema = z
  .strictObject({
    currency: words(4)
      .refine((currency) => !/[\d-]/.test(currency), "must have no digits or dashes.")
      .default("")
      .describe("The currency's sign or letters. Default: none."),
    currencyPosition: choice(["before", "after"]).default("before").describe("Its side of the amount."),
    decimals: whole(0, 3).default(2).describe("How many decimals the currency has."),
    decimal: choice(["point", "comma"]).default("point").describe("The decimal mark that is shown."),
    grouping: choice(["none", "mark", "space", "apostrophe"])
      .default("none")
      .describe("The thousands separator. `mark` is the point or comma that is not the decimal mark."),
    words: wordsSchema.prefault({}).describe("What the price checker says."),
  })
  .prefault({});

export type CatalogSettings = z.infer<typeof catalogSchema>;
export type PricesSettings = z.infer<typeof pricesSchema>;
