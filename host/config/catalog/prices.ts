// Reads a price exactly, or not at all.
import { LARGEST_AMOUNT } from "../../../shared/prices/money";
import type { CatalogSettings, PricesSettings } from "../prices-schema";
import { currencyOf } from "./currencies";
import { quote, RowFault } from "./problems";
import { textOf, withoutNoise, type TableCell } from "./table";

export interface Price {
  /** In the currency's smallest unit. */
  amount: number;
  currency: string | undefined;
}

type Mark = NonNullable<CatalogSettings["decimal"]>;

const LONGEST_PRICE = 40;
/** A number with this many decimals is a binary fraction that was written out in full. */
const NOISY_DECIMALS = 12;
/** Normalising all of a price would turn raised cents into whole units. */
const FULL_WIDTH = /[\uff00-\uffef]+/g;
const PARTS = /^\+?([^\d\s.,]+\.?)?\s*([.,]?\d(?:[\d\s.,'’]*\d)?)([.,][-–—]{1,2})?\s*([^\d\s]+)?$/;
const FORMS: Record<Mark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?$/,
};

export function formatPrice(amount: number, decimals: number): string {
  return (amount / 10 ** decimals).toFixed(decimals);
}

/** The figure in plain digits with a point, if it makes sense with this decimal mark. */
function readWith(mark: Mark, figure: string): string | undefined {
  const [, whole, fraction = ""] = FORMS[mark].exec(figure) ?? [];
  if (whole === undefined) return undefined;
  const plain = `${whole.replace(/\D/g, "") || "0"}.${fraction}`;
  return (fraction.length >= NOISY_DECIMALS ? withoutNoise(Number(plain)) : plain).replace(/\.$/, "");
}

function amountOf(plain: string, decimals: number): number | string {
  const [whole, fraction = ""] = plain.split(".");
  if (/[^0]/.test(fraction.slice(decimals)))
    return `has more than ${decimals} decimals. Round it, or set prices.decimals.`;
  const amount = Number(whole + fraction.slice(0, decimals).padEnd(decimals, "0"));
  if (amount <= LARGEST_AMOUNT) return amount;
  return `is above the limit of ${formatPrice(LARGEST_AMOUNT, decimals)}. Correct it, or set prices.decimals.`;
}

/** Returns the amount, or what is wrong with the figure. */
function readFigure(figure: string, mark: Mark | undefined, decimals: number): number | string {
  const marks: Mark[] = mark ? [mark] : ["point", "comma"];
  const [first, second = first] = marks.flatMap((candidate) => readWith(candidate, figure) ?? []);
  if (first === undefined) return `is not a number${mark ? ` with a decimal ${mark}` : ""}. Correct it.`;
  if (first === second) return amountOf(first, decimals);
  return `reads two ways, as ${first} and as ${second}. Set catalog.decimal to point or comma.`;
}

/** Writes out scientific notation, unless it stops short of the last decimal and so may be rounded. */
function withoutExponent(text: string, decimals: number): string {
  const [, first, mark, rest, exponent] = /^(\d)([.,])(\d+)E([+-]\d\d?)$/i.exec(text) ?? [];
  if (first === undefined || rest.length - Number(exponent) < decimals) return text;
  return Number(`${first}.${rest}e${exponent}`).toFixed(NOISY_DECIMALS).replace(".", mark);
}

export function readPrice(cell: TableCell, mark: Mark | undefined, prices: PricesSettings): Price | RowFault {
  const text = textOf(cell)
    .replace(FULL_WIDTH, (run) => run.normalize("NFKC"))
    .replace(/^'/, "");
  const fault = (cause: string): RowFault => new RowFault(`the price ${quote(text)} ${cause}`);
  if (text === "") return new RowFault("the price is missing. Enter it, or remove the row.");
  if (cell instanceof Date) return fault("has been turned into a date. Enter it again as a number.");
  if (/^[^\d(−-]*[-−(]\D*\d|\d[-−]$/.test(text)) return fault("is negative. Correct it, or remove the row.");
  const [, before, figure, dash, after] =
    (text.length <= LONGEST_PRICE && PARTS.exec(withoutExponent(text, prices.decimals))) || [];
  const signs = [before, after].filter((sign) => sign !== undefined);
  if (figure === undefined || signs.some((sign) => sign !== prices.currency && !currencyOf(sign)))
    return fault("is not an amount. Write only a number and its currency, as in 1.29.");
  const amount = readFigure(
    dash ? `${figure}${dash[0]}0` : figure,
    typeof cell === "number" ? "point" : mark,
    prices.decimals,
  );
  return typeof amount === "string" ? fault(amount) : { amount, currency: signs.map(currencyOf)[0] };
}
