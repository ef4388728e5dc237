// Works out each row's price from its columns: a sale, a store's own price, the currency and the unit.
import type { CatalogSettings, PricesSettings } from "../prices-schema";
import type { PriceList } from "./columns";
import { canBeOneCurrency, isCurrency } from "./currencies";
import { currencyInHeading, saysHundredths } from "./headings";
import { readPrice, shownPrice, type Price, type PriceStyle } from "./prices";
import { quote, RowFault, type Remarks } from "./problems";
import { readSale } from "./sales";
import { firstFilled, isYes, textOf, type TableRow } from "./table";
import { perWeightOf, weightUnitOf } from "./weights";

export function priceStyleOf(list: PriceList, settings: CatalogSettings, prices: PricesSettings): PriceStyle {
  const heading = list.headings[list.columns.prices[0]] ?? "";
  return { prices, mark: settings.decimal, inHundredths: saysHundredths(heading) };
}

export class RowPrices {
  /** The first moment at which a sale starts or ends, and its row. */
  stale: { at: Date; row: number; isEnd: boolean } | undefined;
  /** The unit of the price checker's weights. */
  readonly weightUnit: string;
  private readonly headingCurrency: string | undefined;
  private readonly headingUnit: string | undefined;
  private firstCurrency: { row: number; name: string } | undefined;
  private readonly soundCurrencies = new Set<string>();

  constructor(
    private readonly list: PriceList,
    private readonly style: PriceStyle,
    private readonly now: Date,
    private readonly warnings: Remarks,
  ) {
    const heading = list.headings[list.columns.prices[0]] ?? "";
    const { weight } = style.prices.words;
    this.weightUnit = weightUnitOf(weight) ?? weight;
    this.headingCurrency = currencyInHeading(heading);
    this.headingUnit = perWeightOf(heading) ?? weightUnitOf(/\W(kg|lb)\)?$/i.exec(heading)?.[1] ?? "");
  }

  /** Undefined for a row that has no fixed price. */
  read(row: number, cells: TableRow): Price | RowFault | undefined {
    const { columns, layout } = this.list;
    const cell = firstFilled(cells, columns.prices);
    const price = this.withSale(row, cells, readPrice(cell, this.style));
    if (price === undefined || price instanceof RowFault) return price;
    if (price.amount === 0 && layout?.zeroIsNoPrice) return undefined;
    if (price.doubt)
      this.warnings.addOnce(row, price.doubt, `the price ${quote(shownPrice(cell))} ${price.doubt}`);
    price.per ??= this.unitOf(cells);
    const listed = textOf(firstFilled(cells, columns.currency));
    const currency = price.currency ?? (listed !== "" && isCurrency(listed) ? listed : this.headingCurrency);
    return (currency === undefined ? undefined : this.checkCurrency(row, currency)) ?? price;
  }

  private withSale(
    row: number,
    cells: TableRow,
    regular: Price | RowFault | undefined,
  ): Price | RowFault | undefined {
    const { sale: columns } = this.list.columns;
    if (columns === undefined || regular instanceof RowFault) return regular;
    const offer = readPrice(cells[columns.price], this.style);
    if (offer === undefined || offer instanceof RowFault) return offer ?? regular;
    // As in WooCommerce, a sale price that is no lower than the regular one is no sale.
    if (regular !== undefined && offer.amount >= regular.amount) return regular;
    const sale = readSale(firstFilled(cells, columns.starts), firstFilled(cells, columns.ends), this.now);
    if (sale instanceof RowFault) return sale;
    if (sale.changesAt && (!this.stale || sale.changesAt < this.stale.at))
      this.stale = { at: sale.changesAt, row, isEnd: sale.isOn };
    return sale.isOn ? offer : regular;
  }

  private unitOf(cells: TableRow): string | undefined {
    const { unit, soldByWeight } = this.list.columns;
    if (isYes(firstFilled(cells, soldByWeight))) return this.weightUnit;
    return this.headingUnit ?? weightUnitOf(textOf(firstFilled(cells, unit)));
  }

  private checkCurrency(row: number, name: string): RowFault | undefined {
    if (this.soundCurrencies.has(name)) return undefined;
    const first = (this.firstCurrency ??= { row, name });
    if (!canBeOneCurrency(first.name, name))
      return new RowFault(
        `the price is in ${name}, and that in row ${first.row} in ${first.name}. Use one currency.`,
      );
    const shown = this.style.prices.currency;
    const agrees = shown === "" || canBeOneCurrency(shown, name);
    const text = `the price is in ${name}, and would be shown in ${shown}. Correct the list, or prices.currency.`;
    if (agrees === false) return new RowFault(text);
    if (agrees === undefined) this.warnings.add(row, text);
    this.soundCurrencies.add(name);
    return undefined;
  }
}
