// Reads the cell of a price: its figure, and the currency and unit around it.
import { LARGEST_AMOUNT } from "../../shared/prices/money";
import type { PricesSettings } from "./settings";
import { hasNoDecimals, isCurrency } from "./currencies";
import { amountOf, formatPrice, needsRounding, readWith, withoutExponent, type DecimalMark } from "./figures";
import { quote, RowFault } from "./problems";
import { CALCULATE_IT, Formatted, textOf, type TableCell } from "./table";
import { PER_WEIGHT, perWeightOf } from "./weights";

export interface Price {
  /** In the currency's smallest unit. */
  amount: number;
  currency?: string;
  /** The unit of weight that it is for. */
  per?: string;
  /** Why it may be read wrongly. */
  doubt?: string;
  /** It was rounded, which refuses a strict list. */
  rounding?: RowFault;
}

export interface PriceStyle {
  prices: PricesSettings;
  /** The file's decimal mark, where it is known. */
  mark?: DecimalMark;
  /** The figures are cents or pence. */
  inHundredths?: boolean;
  /** Only the zeros before the figures say so. */
  isPadded?: boolean;
  /** The heading or the settings name a currency that has no decimals. */
  isInWholeCurrency?: boolean;
}

const LONGEST_PRICE = 40;
/** Normalising all of a price would turn raised cents into whole units. */
const FULL_WIDTH = /[\uff00-\uffef]+/g;
const PLAIN = /^\d{1,6}(\.\d\d?)?$/;
const PARTS = /^\+?([^\d\s.,]+\.?)?\s*([.,]?\d(?:[\d\s.,'’]*\d)?)\s*([^\d\s]+)?$/;
const NEGATIVE = /^[^\d(−-]*[-−(]\D*\d|\d[-−]$/;
/** "5,-", "125:-" and "120/-" have no cents, nor has "5." from a number format. */
const NO_CENTS = /(?<=\d)(?:[.,:/][-–—=]{1,2}|\.$)/;
/** "Fr. -.50" is half a franc. Without the currency it could be negative. */
const NO_FRANCS = /(?<=^(?:S?Fr\.?|CHF) ?)[-–—](?=\.\d\d$)/;
const ROUBLES_AND_KOPECKS = /^(\d[\d\s]*?) ?р(?:уб)?\.? ?(\d\d) ?к(?:оп)?\.?$/;
const FOR_ONE = /\s*(?:\/\s*|per )?(?<!\p{Letter})(?:each|ea|pcs?|piece|st|stk|stück|шт)\.?$/iu;
/** As in "2 for 3.00" and "3/$5". */
const FOR_SEVERAL = /^[2-9]\d? ?(?:for|für|por|pour|voor|x|\/) ?\D{0,3}\d[\d.,]*\D{0,4}$/i;
const HUNDREDTHS = /^(?:p|pence|¢|c|ct\.?|[cC]ents?)$/;
const NOT_FIXED = new RegExp(
  [
    "^\\P{Letter}*$(?<!\\d.*)",
    "^(?:p\\.?o\\.?[ar]|t\\.?b\\.?[acd]|n\\.?/?a|m\\.?p|a\\.? ?a)\\.?$",
    "^(?:from|ab|dès|desde|vanaf|от) \\D*\\d",
    "^\\D*\\d+[.,]\\d\\d\\D*[-–]\\D*\\d+[.,]\\d\\d\\D*$",
    "^\\D*\\d[\\d.,]*\\D* (?:to|bis|à) \\D*\\d[\\d.,]*\\D*$",
    // Other words are taken for a mistake, and refuse the list.
    "^(?:none|null|open|custom|free|gratis|sold out|out of stock|discontinued|ausverkauft|épuisé|agotado|нет)$",
    "^\\D*(?:variab|varies|various|request|application|enquir|inquir|\\bcall\\b|\\bask\\b|quot|contact)\\D*$",
    "^\\D*(?:market|seasonal|negoti|open price|no price|by weight|see (?:staff|label|shelf|board))\\D*$",
    "^\\D*(?:anfrage|vereinbar|tagespreis|offen|demande|devis|du jour|consult|conven|mercado|richiesta)\\D*$",
    "^\\D*(?:aanvraag|dagprijs|zapyt|förfrågan|sorunuz|запрос|договорн|уточн|时价|時價|面议)\\D*$",
  ].join("|"),
  "iu",
);

/** `125.000`, which is as good with three decimals as with none. */
const GROUPED_ONCE = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The figure in plain digits with a point. */
function plainOf(figure: string, currency: string | undefined, style: PriceStyle): string | RowFault {
  const { mark, prices } = style;
  const marks: DecimalMark[] = mark ? [mark] : ["point", "comma"];
  const [first, second = first] = marks.flatMap((candidate) => readWith(candidate, figure) ?? []);
  if (first === undefined)
    return new RowFault(`is not a number${mark ? ` with a decimal ${mark}` : ""}. Correct it.`);
  const isWhole =
    currency === undefined
      ? style.isInWholeCurrency && mark === undefined
      : prices.decimals === 0 || hasNoDecimals(currency);
  if (isWhole && GROUPED_ONCE.test(figure)) {
    const thousands = figure.replace(/\D/, "");
    if (mark === undefined || first === thousands) return thousands;
    return new RowFault(
      `would be ${Number(first)} with a decimal ${mark}, but its currency has no decimals. Correct catalog.decimal, or remove it.`,
    );
  }
  if (first === second) return first;
  return new RowFault(`reads two ways, as ${first} and as ${second}. Set catalog.decimal to point or comma.`);
}

/** A sheet's marks are its format's, so of two readings the one nearer to the cell's value is meant. */
function plainNear(value: number, figure: string): string | RowFault {
  const [point, comma] = [readWith("point", figure), readWith("comma", figure)];
  const isComma =
    comma !== undefined && !(Math.abs(Number(point) - value) <= Math.abs(Number(comma) - value));
  return (isComma ? comma : point) ?? new RowFault("is not a number. Correct it, or its number format.");
}

function doubtAbout(
  figure: string,
  plain: string,
  value: number | undefined,
  decimals: number,
): string | undefined {
  if (decimals < 3 && plain.endsWith(".000") && GROUPED_ONCE.test(figure))
    return `is taken as ${Number(plain)}. If it means thousands, correct ${value === undefined ? "catalog.decimal" : "the cell"}.`;
  if (value === undefined) return undefined;
  const exact = textOf(value);
  const hidesDecimals = (plain.split(".")[1] ?? "").length < decimals && Math.abs(Number(plain) - value) < 1;
  return hidesDecimals && Number(plain) !== Number(exact) && !needsRounding(exact, decimals)
    ? `is taken as the sheet displays it, though the cell has ${exact}. If that is the price, change the number format.`
    : undefined;
}

/** `value` is the number behind the text, where a sheet has one. */
function readText(text: string, value: number | undefined, style: PriceStyle): Price | RowFault {
  const { currency: shown, decimals } = style.prices;
  const bare = withoutExponent(text, decimals)
    .replace(PER_WEIGHT, "")
    .replace(FOR_ONE, "")
    .replace(NO_CENTS, "")
    .replace(/^(\d+)€(\d\d)$/, "$1:$2 €")
    .replace(ROUBLES_AND_KOPECKS, "$1:$2 руб")
    .replace(/(?<=\d)=(?=\d\d\D*$)/, ":")
    .replace(NO_FRANCS, "0")
    .replace(/(?<=^\D*\d[\d\s]*):(?=\d\d\D*$)/, style.mark === "comma" ? "," : ".");
  if (NEGATIVE.test(bare)) return new RowFault("is negative. Correct it, or remove the row.");
  const [, before, figure, after] = PARTS.exec(bare) ?? [];
  const isSigned = (sign: string): boolean => sign === shown || isCurrency(sign);
  const hundredths =
    before === undefined && after !== shown && HUNDREDTHS.test(after ?? "") ? after : undefined;
  const signs = [before, after].filter((sign) => sign !== undefined && sign !== hundredths);
  if (figure === undefined || !signs.every(isSigned))
    return new RowFault("is not an amount. Write only a number and its currency, as in 1.29.");

  const plain = value === undefined ? plainOf(figure, signs[0], style) : plainNear(value, figure);
  if (plain instanceof RowFault) return plain;
  const inHundredths = hundredths !== undefined || (style.inHundredths && signs.length === 0);
  const exact = inHundredths ? (Number(plain) / 100).toFixed(6) : plain;
  const amount = amountOf(exact, decimals);
  if (amount > LARGEST_AMOUNT)
    return new RowFault(
      `is above the limit of ${formatPrice(LARGEST_AMOUNT, decimals)}. Correct it, or set prices.decimals.`,
    );
  const isRounded = needsRounding(exact, decimals);
  const tooFine = `has more than ${decimals} decimals. Round it, or set prices.decimals.`;
  if (isRounded && inHundredths) return new RowFault(`is in hundredths, and ${tooFine}`);
  // Rounding would change a small amount too much, as it would 12.50 in a currency that has no decimals.
  if (isRounded && amount < (decimals < 2 ? 100 : 10)) return new RowFault(tooFine);
  const isPence = hundredths?.startsWith("p");
  // A Latin p is also typed for the rouble's р, and c and ct are short for other words too.
  const isDoubtful = hundredths !== undefined && hundredths !== "¢" && shown === "";
  const price = { amount, currency: isPence ? "£" : signs[0], per: perWeightOf(text) };
  const taken = formatPrice(amount, decimals);
  if (isRounded)
    return {
      ...price,
      doubt: `has more than ${decimals} decimals, and is rounded to ${taken}. Check that the till rounds it so too.`,
      rounding: new RowFault(`the price ${quote(text)} ${tooFine}`, "usual"),
    };
  if (style.isPadded && inHundredths)
    return {
      ...price,
      doubt: `is taken as cents, ${taken}, since the prices are padded with zeros. Set catalog.cents to settle it.`,
    };
  if (isDoubtful)
    return {
      ...price,
      doubt: `is taken as ${isPence ? "pence" : "cents"}. Set prices.currency to confirm it.`,
    };
  return { ...price, doubt: doubtAbout(figure, plain, value, decimals) };
}

/** Words in a number format that are no currency, as in `0.00 "net"`, leave the figure to be read. */
function readAmongWords(text: string, value: number, style: PriceStyle): Price | undefined {
  const figure = /^[^\d%]*?(\d[\d\s.,]*)[^\d%]*$/.exec(text)?.[1].trim();
  const price = figure === undefined ? undefined : readText(figure, value, style);
  if (price === undefined || price instanceof RowFault) return undefined;
  if (Math.abs(price.amount / 10 ** style.prices.decimals - value) >= 1) return undefined;
  return { ...price, doubt: "has words from its number format, which are passed over. Check the price." };
}

/** The price as a person sees it. */
export function shownPrice(cell: TableCell | undefined): string {
  return textOf(cell instanceof Formatted ? (cell.display(cell.value) ?? cell) : cell)
    .replace(FULL_WIDTH, (run) => run.normalize("NFKC"))
    .replace(/^'/, "");
}

/** Undefined where the cell says that there is no fixed price. */
export function readPrice(cell: TableCell | undefined, style: PriceStyle): Price | RowFault | undefined {
  const text = shownPrice(cell);
  // Most prices need none of what follows, and a long list is read much faster for it.
  if (
    typeof cell === "string" &&
    PLAIN.test(text) &&
    style.prices.decimals === 2 &&
    style.mark !== "comma" &&
    !style.inHundredths
  )
    return { amount: Math.round(Number(text) * 100) };
  const fault = (cause: string): RowFault => new RowFault(`the price ${quote(text)} ${cause}`);
  if (text.startsWith("=")) return new RowFault(`the price ${CALCULATE_IT}`);
  if (cell instanceof Date)
    return fault("has been turned into a date or a time. Enter it again as a number.");
  if (text.length > LONGEST_PRICE) return fault("is not an amount. Write only a number and its currency.");
  if (NOT_FIXED.test(text)) return undefined;
  const value = cell instanceof Formatted ? cell.value : typeof cell === "number" ? cell : undefined;
  if (value !== undefined && value < 0) return fault("is negative. Correct it, or remove the row.");
  if (FOR_SEVERAL.test(text) && !/^\d+\/\d+$/.test(text))
    return new RowFault(
      `the price ${quote(text)} is not an amount for one piece. Write the price of one.`,
      "usual",
    );
  let price = readText(text, value, style);
  if (price instanceof RowFault && value !== undefined) price = readAmongWords(text, value, style) ?? price;
  if (price instanceof RowFault) return fault(price.cause);
  return price.doubt ? { ...price, doubt: `the price ${quote(text)} ${price.doubt}` } : price;
}
