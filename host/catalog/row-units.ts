// Works out whether a row's price is for a piece, or for a unit of weight.
import type { PriceList } from "./columns";
import { readPrice, type Price, type PriceStyle } from "./prices";
import { quote, RowFault } from "./problems";
import type { Report } from "./report";
import { firstFilled, isYes, textOf, type TableRow } from "./table";
import { BARE_KILOGRAM, perWeightInName, perWeightOf, weightInName, weightUnitOf } from "./weights";

/** Nothing is sold by these, so a column that has them gives the unit of a pack's size. */
const SMALL_UNIT = /^(g|gr|grams?|ml|cl|oz|г|гр|мл)\.?$/i;

/** `per` is undefined for a piece. `isUnclear` where the row can be read either way. */
interface Verdict {
  per: string | undefined;
  isUnclear?: boolean;
}

export class RowUnits {
  /** The unit of the price checker's weights. */
  readonly weightUnit: string;
  private readonly headingUnit: string | undefined;
  /** The column of units goes with the size of a pack, as in "5" and "kg". */
  private readonly unitIsOfSize: boolean;

  constructor(
    private readonly list: PriceList,
    private readonly style: PriceStyle,
    private readonly report: Report,
  ) {
    const { headings, columns, rows } = list;
    const heading = headings[columns.prices[0]] ?? "";
    const { weight } = style.prices.words;
    this.weightUnit = weightUnitOf(weight) ?? weight;
    this.headingUnit = perWeightOf(heading) ?? weightUnitOf(/\W(kg|lb)\)?$/i.exec(heading)?.[1] ?? "");
    this.unitIsOfSize =
      columns.size.length > 0 ||
      columns.looseUnit.some((at) => rows.some((cells) => SMALL_UNIT.test(textOf(cells?.[at]))));
  }

  /** The unit of weight that the price is for, if any. */
  read(row: number, cells: TableRow, name: string, price: Price): string | undefined {
    if (price.per) return price.per;
    if (this.list.layout?.unitIsFinal)
      return firstFilled(cells, this.list.columns.unit) === undefined ? undefined : this.weightUnit;
    const byColumns = this.byColumns(cells, name, price);
    const named = byColumns?.per === undefined ? perWeightInName(name) : undefined;
    if (named) return named;
    const { per, isUnclear } = byColumns ?? {
      per: BARE_KILOGRAM.test(name) ? "kg" : undefined,
      isUnclear: true,
    };
    if (isUnclear && (byColumns || per))
      this.report.doubt(
        row,
        `${quote(name)} may be sold by weight or as a pack. Its price is shown for ${per ? `one ${per}` : "the pack"}. If that is wrong, correct its name or its unit.`,
      );
    return per;
  }

  /** Undefined where no column says anything of the row. */
  private byColumns(cells: TableRow, name: string, price: Price): Verdict | undefined {
    const { weighed, unit, looseUnit } = this.list.columns;
    const flag = firstFilled(cells, weighed);
    if (isYes(flag))
      return weightInName(name) === "pack" ? { per: undefined, isUnclear: true } : { per: this.weightUnit };
    if (this.headingUnit) return { per: this.headingUnit };
    const own = firstFilled(cells, unit);
    if (own !== undefined) {
      const per = weightUnitOf(textOf(own));
      return { per, isUnclear: per !== undefined && weightInName(name) === "pack" };
    }
    if (flag !== undefined) return { per: undefined };
    const loose = firstFilled(cells, looseUnit);
    if (loose === undefined) return undefined;
    const per = weightUnitOf(textOf(loose));
    return per ? this.byLooseUnit(cells, name, price, per) : { per };
  }

  /** "kg" under "Unit" may also be the unit of the pack's size, or of a base price. */
  private byLooseUnit(cells: TableRow, name: string, price: Price, per: string): Verdict {
    const { basePrice, size, quantity } = this.list.columns;
    const weight = weightInName(name);
    const base = readPrice(firstFilled(cells, basePrice), this.style);
    if (base && !(base instanceof RowFault))
      return { per: base.amount === price.amount && weight !== "one" && weight !== "pack" ? per : undefined };
    const figure = textOf(firstFilled(cells, [...size, ...quantity]));
    const contents = parseFloat(figure.replace(",", "."));
    if (weight === "one" || (this.unitIsOfSize && contents > 0 && contents !== 1)) return { per: undefined };
    if (weight === "pack") return { per: undefined, isUnclear: true };
    return { per, isUnclear: weight === "rough" || contents > 0 || basePrice.length > 0 };
  }
}
