// The headings that name each column, in lower case without accents, spaces or currency.
// An earlier pattern wins, so that a barcode is taken before an article number.
import { currencyOf } from "./currencies";
import type { Columns } from "./table";

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join("|")})$`);

const THING =
  "(item|product|article|artikel|art|produkt|produit|producto|articulo|waren?|商品|产品|產品|货品)";
const NUMBER = "(code|number|no|nr|num|nummer|numero|id|codigo)";
const SYMBOL = "(ean|gtin|upc[ae]?|jan|isbn|barcodes?)(8|12|13|14)?";
const PRICE = "(prices?|preise?|prix|precios?)";
const WITH_TAX = "(brutto|gross|ttc|(incl?|including|inkl|with|con)(vat|tax|mwst|ust|iva)|ivaincluido)?";

export const HEADINGS: Record<keyof Columns, RegExp[]> = {
  code: [
    anyOf(
      `${THING}?${NUMBER}?(${SYMBOL})+${NUMBER}?`,
      "strich[ck]ode|scancode|gencod|codes?a?barres?|cod(igo)?barras?",
      `${THING}?(国际)?(条形?码|條形?碼)`,
    ),
    anyOf(`${THING}?(code|codigo|编码|編碼|代码)`, `(code|codigo)${THING}`),
    anyOf(`${THING}${NUMBER}`, `(sku|plu)${NUMBER}?`, `ref|reference|referencia|货号|貨號|${THING}?编号`),
  ],
  name: [
    anyOf(
      `${THING}?(name|bezeichnung|名称|名稱|名)|品名`,
      `(nom|nombre|libelle|designation|denominacion)${THING}?`,
    ),
    anyOf(`${THING}?(description|desc|beschreibung|text|title|titel)`, `(description|descripcion)${THING}`),
    anyOf("descripcion|kurztext|benennung|intitule|label|描述"),
    anyOf(`${THING}s?`),
  ],
  price: [
    anyOf(
      `(${THING}|retail|selling|sell|sales?|shelf|gross|verkaufs|vk|laden|brutto|end)?${PRICE}${WITH_TAX}`,
      `${PRICE}(vente|venta|ventaalpublico|public|publico|vk)${WITH_TAX}`,
      `(vk|pvp|pv|retail)${WITH_TAX}`,
      `${THING}?(价格|價格|售价|售價|[零销]售价格?|[零銷]售價格?)`,
    ),
    // Beside a price, this is the price of a kilogram or a litre.
    anyOf(
      `(unit|einzel|stuck|stueck)${PRICE}${WITH_TAX}`,
      `${PRICE}(unitaire|unitario|each|perunit)${WITH_TAX}`,
      "单价|單價",
    ),
  ],
};

const FILLERS = new Set(["in", "en", "de", "del", "du", "of"]);

export function headingKey(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{Mark}/gu, "")
    .split(/[^\p{Letter}\d]+/u)
    .filter((word) => !FILLERS.has(word) && !currencyOf(word))
    .join("");
}
