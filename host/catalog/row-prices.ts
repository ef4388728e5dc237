// Works out each row's price from its columns: a sale, a store's own price, the currency and the unit.
import type { CatalogSettings, PricesSettings } from "./settings";
import { titleOf, type PriceList } from "./columns";
import { canBeOneCurrency, hasNoDecimals, isCurrency } from "./currencies";
import { currencyInHeading, saysHundredths } from "./headings";
import { readPrice, shownPrice, type Price, type PriceStyle } from "./prices";
import { quote, RowFault, type Remarks } from "./problems";
import { readSale, type Sale } from "./sales";
import { firstFilled, isYes, textOf, type TableRow } from "./table";
import { PACK_WEIGHT, perWeightOf, weightUnitOf } from "./weights";

export function priceStyleOf(list: PriceList, settings: CatalogSettings, prices: PricesSettings): PriceStyle {
  const heading = list.headings[list.columns.prices[0]] ?? "";
  return {
    prices,
    mark: settings.decimal,
    inHundredths: saysHundredths(heading),
    isInWholeCurrency: hasNoDecimals(currencyInHeading(heading) ?? prices.currency),
  };
}

export class RowPrices {
  /** The first moment at which a sale or a dated price starts or ends, and its row. */
  stale: { at: Date; row: number; what: "sale" | "price"; isEnd: boolean } | undefined;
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

  /** In a list of the shop's own making, the dates may be those of something else, so its row is kept. */
  holdsToday(row: number, cells: TableRow): boolean {
    const { columns, layout } = this.list;
    const [from, until] = [firstFilled(cells, columns.validFrom), firstFilled(cells, columns.validUntil)];
    if (columns.sale || (from === undefined && until === undefined)) return true;
    const period = readSale(from, until, this.now);
    if (!(period instanceof RowFault)) this.noteChange(row, "price", period);
    if (!(period instanceof RowFault) && period.isOn) return true;
    const dates = [from && `from ${quote(textOf(from))}`, until && `to ${quote(textOf(until))}`];
    const text = `its price is valid ${dates.filter(Boolean).join(" ")}, which ${period instanceof RowFault ? "may not be" : "is not"} today`;
    if (layout?.priceRows) this.warnings.add(row, `${text}, and it is left out.`);
    else this.warnings.addOnce(row, "dates", `${text}. It is shown all the same. Correct or remove the row.`);
    return !layout?.priceRows;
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
    const count = textOf(firstFilled(cells, columns.priceCount));
    if (/^\d+$/.test(count) && Number(count) > 1)
      this.warnings.addOnce(
        row,
        "count",
        `${titleOf(this.list, columns.priceCount[0])} says that the price is for ${count}, and it is shown as it stands. Check that the code is the pack's.`,
      );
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
    // Without dates it is no export, and a sheet's formula writes 0 where there is no sale.
    if (columns.ends.length === 0 && columns.starts.length === 0)
      return offer.amount === 0 ? (regular ?? offer) : offer;
    // As in WooCommerce, a sale price that is no lower than the regular one is no sale.
    if (regular !== undefined && offer.amount >= regular.amount) return regular;
    const sale = readSale(firstFilled(cells, columns.starts), firstFilled(cells, columns.ends), this.now);
    if (sale instanceof RowFault) return sale;
    this.noteChange(row, "sale", sale);
    return sale.isOn ? offer : regular;
  }

  private noteChange(row: number, what: "sale" | "price", { changesAt, isOn }: Sale): void {
    if (changesAt && (!this.stale || changesAt < this.stale.at))
      this.stale = { at: changesAt, row, what, isEnd: isOn };
  }

  private unitOf(cells: TableRow): string | undefined {
    const { unit, looseUnit, soldByWeight, name } = this.list.columns;
    if (isYes(firstFilled(cells, soldByWeight))) return this.weightUnit;
    const isLoose = looseUnit.length > 0 && !PACK_WEIGHT.test(textOf(cells[name]));
    const cell = firstFilled(cells, unit) ?? (isLoose ? firstFilled(cells, looseUnit) : undefined);
    return this.headingUnit ?? weightUnitOf(textOf(cell));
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
