// Works out each row's price from its columns: a sale, a store's own price, the currency and the number of pieces.
import type { CatalogSettings, PricesSettings } from "./settings";
import { titleOf, type PriceList } from "./columns";
import { canBeOneCurrency, hasNoDecimals, isCurrency } from "./currencies";
import { currencyInHeading, saysHundredths } from "./headings";
import { readPrice, shownPrice, type Price, type PriceStyle } from "./prices";
import { quote, RowFault } from "./problems";
import type { Report } from "./report";
import { readSale, type Sale } from "./sales";
import { firstFilled, textOf, type TableRow } from "./table";

/** Under "Per", a larger number is usually that of the pieces in the box that has the code. */
const MOST_BOUGHT_TOGETHER = 5;

/** Programs that write fields of a fixed width leave the decimal mark out: 0000000450 is 4.50. */
function arePaddedWithZeros({ rows, firstRow, columns }: PriceList): boolean {
  let isPadded = false;
  for (let index = firstRow; index < rows.length; index++) {
    const text = textOf(rows[index]?.[columns.prices[0]]);
    if (/\d[.,]\d/.test(text)) return false;
    isPadded ||= /^0(?=\d{3})\d*[1-9]\d*$/.test(text);
  }
  return isPadded;
}

export function priceStyleOf(list: PriceList, settings: CatalogSettings, prices: PricesSettings): PriceStyle {
  const heading = list.headings[list.columns.prices[0]] ?? "";
  const isSaid = settings.cents ?? (saysHundredths(heading) || undefined);
  const isPadded = isSaid === undefined && prices.decimals >= 2 && arePaddedWithZeros(list);
  return {
    prices,
    mark: settings.decimal,
    inHundredths: isSaid ?? isPadded,
    isPadded,
    isInWholeCurrency: hasNoDecimals(currencyInHeading(heading) ?? prices.currency),
  };
}

/** The number that a cell such as "2" or "2 unidades" starts with, or else 1. */
function countIn(cells: TableRow, columns: number[]): number {
  return Number(/^\d+(?=(?:[.,]0+)?(?: |$))/.exec(textOf(firstFilled(cells, columns)))?.[0] ?? 1);
}

export class RowPrices {
  /** The first moment at which a sale or a dated price starts or ends, and its row. */
  stale: { at: Date; row: number; what: "sale" | "price"; isEnd: boolean } | undefined;
  private readonly headingCurrency: string | undefined;
  private firstCurrency: { row: number; name: string } | undefined;
  private readonly soundCurrencies = new Set<string>();

  constructor(
    private readonly list: PriceList,
    private readonly style: PriceStyle,
    private readonly now: Date,
    private readonly report: Report,
  ) {
    this.headingCurrency = currencyInHeading(list.headings[list.columns.prices[0]] ?? "");
  }

  /**
   * Why a row is left out for its dates, if it is. In a list of the shop's own making, the dates may be
   * those of something else, so its row is kept.
   */
  whyNotToday(row: number, cells: TableRow): string | undefined {
    const { validFrom, validUntil, datesAreBinding } = this.list.columns;
    const [from, until] = [firstFilled(cells, validFrom), firstFilled(cells, validUntil)];
    if (from === undefined && until === undefined) return undefined;
    const period = readSale(from, until, this.now);
    if (!(period instanceof RowFault)) this.noteChange(row, "price", period);
    if (!(period instanceof RowFault) && period.isOn) return undefined;
    const dates = [from && `from ${quote(textOf(from))}`, until && `to ${quote(textOf(until))}`];
    const text = `its price is valid ${dates.filter(Boolean).join(" ")}, which ${period instanceof RowFault ? "may not be" : "is not"} today`;
    if (datesAreBinding) return `${text}, and it is left out.`;
    this.report.doubt(row, `${text}. It is shown all the same. Correct or remove the row.`);
    return undefined;
  }

  /** Undefined for a row that has no fixed price. */
  read(row: number, cells: TableRow): Price | RowFault | undefined {
    const { columns, layout } = this.list;
    const price = this.withSale(row, cells, readPrice(firstFilled(cells, columns.prices), this.style));
    if (price === undefined || price instanceof RowFault) return price;
    if (price.amount === 0 && layout?.zeroIsNoPrice) return undefined;
    const listed = textOf(firstFilled(cells, columns.currency));
    const currency = price.currency ?? (listed !== "" && isCurrency(listed) ? listed : this.headingCurrency);
    const fault = currency === undefined ? undefined : this.checkCurrency(row, currency);
    if (fault) return fault;
    if (price.doubt) this.report.doubt(row, price.doubt);
    if (price.rounding) this.report.fault(row, price.rounding);
    return price;
  }

  /** Why a row is left out for being priced by several pieces, if it is. */
  whyNotForOne(row: number, cells: TableRow): string | undefined {
    const { priceCount, unit, prices } = this.list.columns;
    const [count, per] = [countIn(cells, priceCount), countIn(cells, unit)];
    if (count <= 1 && per <= 1) return undefined;
    const [at, pieces] = count > 1 ? [priceCount[0], count] : [unit[0], per];
    // In "100 g" the number belongs to the unit.
    if (count <= 1 && /\p{Letter}/u.test(textOf(firstFilled(cells, unit)))) return undefined;
    const says = `${titleOf(this.list, at)} says that the price is for ${pieces}`;
    if (count > 1 || per <= MOST_BOUGHT_TOGETHER)
      return `${says}, so ${quote(shownPrice(firstFilled(cells, prices)))} is not the price of one. The product is left out.`;
    this.report.doubt(row, `${says}, and it is shown as it stands. Check that the code is the pack's.`);
    return undefined;
  }

  private withSale(
    row: number,
    cells: TableRow,
    regular: Price | RowFault | undefined,
  ): Price | RowFault | undefined {
    const { sale: columns } = this.list.columns;
    if (columns === undefined || regular instanceof RowFault) return regular;
    const hasRegular = regular !== undefined && regular.amount > 0;
    if ((columns.onlyFillsGaps && hasRegular) || countIn(cells, columns.count) > 1) return regular;
    const offer = readPrice(cells[columns.price], this.style);
    if (offer instanceof RowFault) return columns.onlyFillsGaps || offer.scope === "usual" ? regular : offer;
    // A sheet's formula writes 0 where there is no sale.
    if (offer === undefined || (offer.amount === 0 && regular !== undefined)) return regular;
    if (columns.ends.length === 0 && columns.starts.length === 0) return offer;
    // As in WooCommerce, a sale price that is no lower than the regular one is no sale.
    if (hasRegular && offer.amount >= regular.amount) return regular;
    const sale = readSale(firstFilled(cells, columns.starts), firstFilled(cells, columns.ends), this.now);
    if (sale instanceof RowFault) return sale;
    this.noteChange(row, "sale", sale);
    return sale.isOn ? offer : regular;
  }

  private noteChange(row: number, what: "sale" | "price", { changesAt, isOn }: Sale): void {
    if (changesAt && (!this.stale || changesAt < this.stale.at))
      this.stale = { at: changesAt, row, what, isEnd: isOn };
  }

  /** Where `prices.currency` does not tell which of two currencies is the shop's, the whole list is at fault. */
  private checkCurrency(row: number, name: string): RowFault | undefined {
    if (this.soundCurrencies.has(name)) return undefined;
    const shown = this.style.prices.currency;
    const agrees = shown === "" || canBeOneCurrency(shown, name);
    const text = `the price is in ${name}, and would be shown in ${shown}. Correct the list, or prices.currency.`;
    if (agrees === false) return new RowFault(text);
    const first = (this.firstCurrency ??= { row, name });
    if (!canBeOneCurrency(first.name, name))
      return new RowFault(
        `the price is in ${name}, and that in row ${first.row} in ${first.name}. Use one currency, or set prices.currency.`,
        "list",
      );
    if (agrees === undefined) this.report.doubt(row, text);
    this.soundCurrencies.add(name);
    return undefined;
  }
}
