// A title above the headings, or a sheet's name, may say that the figures are not what the shopper pays.
import { titleOf, type PriceList } from "./columns";
import { canBeOneCurrency, isCurrency } from "./currencies";
import { headingsIn } from "./header";
import { saysHundredths } from "./headings";
import type { PriceStyle } from "./prices";
import { quote } from "./problems";

const WITHOUT_TAX =
  /\b(ex|excl?|exclud\w+|exclusive of|without|before|plus|zzgl|ohne|exkl|hors|sin)\W+(\d+ ?% )?(vat|tax|gst|mwst|ust|tva|iva)|\bnet(to)? ?(price|preis)|\bprix ht\b|без ндс/i;
const OF_TRADE =
  /^(cost|purchase|buying|wholesale|trade)s?$|\b(cost|purchase|buying|wholesale|trade) price|einkauf|закупочн|оптов/i;
const IN_UNIT = /(?:prices?|preise|prix|precios|цены).*? (?:in|en|в) ([^\s,;)]+)/i;
const THOUSANDS = /^(thousands|['’]?000s?|tausend|тыс.*)$/i;

/** What a caption says of the prices, to follow "the prices may be". */
function doubtIn(caption: string, { prices, inHundredths }: PriceStyle): string | undefined {
  if (WITHOUT_TAX.test(caption)) return "without tax";
  if (OF_TRADE.test(caption)) return "for the trade";
  const unit = IN_UNIT.exec(caption)?.[1].replace(/\.$/, "");
  if (unit === undefined) return undefined;
  const isForeign = isCurrency(unit) && canBeOneCurrency(unit, prices.currency) === false;
  return isForeign || THOUSANDS.test(unit) || (saysHundredths(unit) && !inHundredths)
    ? `in ${unit}`
    : undefined;
}

/** For a list whose price column no setting names. */
export function captionWarnings(path: string, list: PriceList, style: PriceStyle): string[] {
  const { rows, firstRow, columns, priceRank, layout } = list;
  const [price] = columns.prices;
  // Of several captions in a row, the nearest at or before the price's column is about it.
  const captions = Array.from(rows.slice(0, Math.max(firstRow - 1, 0)), (row, index) => ({
    place: `row ${index + 1}`,
    text: headingsIn(row).findLast((text, at) => text !== "" && at <= price) ?? "",
  }));
  const heading = list.headings[price] ?? "";
  const saysItself = /retail|shelf|sell|gross|brutto|incl?\b|inkl|ttc|розни/i.test(heading);
  if (saysItself || (layout?.price !== undefined && priceRank === 0)) return [];
  return [{ place: "the sheet's name", text: list.name ?? "" }, ...captions].flatMap(({ place, text }) => {
    const doubt = doubtIn(text, style);
    return doubt === undefined
      ? []
      : `${path}: ${place} says ${quote(text)}, so the prices in ${titleOf(list, price)} may be ${doubt}. They are shown as they stand. Correct the list, or set catalog.columns.price to settle it.`;
  });
}
