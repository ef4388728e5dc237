// The headings that name each column, in lower case without accents, spaces or currency.
// An earlier pattern wins, so that a barcode is taken before an article number.
import { isCurrency } from "./currencies";

export const ROLES = ["code", "name", "price"] as const;
export type Role = (typeof ROLES)[number];

function withoutAccents(text: string): string {
  return text.normalize("NFKD").replace(/\p{Mark}/gu, "");
}

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${withoutAccents(patterns.join("|"))})$`);

const THING =
  "(item|product|article|artikel|art|produkt|produit|producto|articulo|waren?|商品|产品|產品|货品)";
const NUMBER = "(code|number|no|nr|num|nummer|numero|id|codigo)";
const SYMBOL = "(ean|gtin|upc[ae]?|jan|isbn|barcodes?)(8|12|13|14)?";
const FURTHER = "(additional|alt|alternat(e|ive)|other|extra|second(ary)?|primary|main|variant)";
const PRICE = "(prices?|preise?|prix|precios?)";
const RETAIL = `(${THING}|retail|selling|sell|sales?|shelf|verkaufs|vk|laden|end)`;
const RATE = "(\\d{1,3})?";
const WITH_TAX = `(brutto|gross|ttc|(incl?|including|inkl|with|con)${RATE}(vat|tax|gst|mwst|ust|iva|btw)${RATE}|ivaincluido|(vat|tax|gst)incl?(uded)?)`;
const FOREIGN_PRICE = "(prezzo|preco|prijs|pris|cena|hinta|fiyat|harga|pret|цена|ціна)";

/** A list may have several such columns, and each holds codes of the row's product. */
export const BARCODE = anyOf(
  `${FURTHER}?${THING}?${NUMBER}?((or)?${SYMBOL})+${NUMBER}?\\d?`,
  "strich[ck]ode|scancode|gencod|codes?a?barres?|cod(igo)?barras?",
  `${THING}?(国际)?(条形?码|條形?碼)`,
  "(штрихкоды?|шк)(товара|номенклатуры|ean(8|13))?|codiceabarre|streckkod|strekkode|stregkode|viivakoodi|kodkreskowy|barkod",
);
/** Beside a first barcode, such a column may hold what several products share, such as the code of their box. */
export const FURTHER_BARCODE = /^(additional|alt|other|extra|second)|\D[2-79]$/;
export const ARTICLE_NUMBER = anyOf(
  `${THING}${NUMBER}`,
  `(sku|plu)${NUMBER}?`,
  `ref|reference|referencia|货号|貨號|${THING}?编号`,
);

export const HEADINGS: Record<Role, RegExp[]> = {
  code: [
    BARCODE,
    anyOf(`${THING}?(code|codigo|编码|編碼|代码)`, `(code|codigo)${THING}`),
    ARTICLE_NUMBER,
    anyOf("код(товара)?|codice|kod"),
    anyOf("артикул"),
  ],
  name: [
    anyOf(
      `${THING}?(name|bezeichnung|名称|名稱|名)|品名`,
      `(nom|nombre|libelle|designation|denominacion)${THING}?`,
    ),
    anyOf(`${THING}?(description|desc|beschreibung|text|title|titel)`, `(description|descripcion)${THING}`),
    anyOf("descripcion|kurztext|benennung|intitule|label|描述"),
    anyOf(`${THING}s?`),
    anyOf(
      "(полное|рабочее)?(наименование|название|назва)(товара|товару|номенклатуры)?|номенклатура(характеристика(упаковка)?)?|товар",
      "displayname|posttitle|nome|naam|(produkt|vare)?na[mv]n|benämning|nazwa|název|nimi|nama(barang|produk)?|ürünadı",
      "descrizione|descrição|omschrijving",
    ),
  ],
  price: [
    anyOf(
      `${RETAIL}?${PRICE}${WITH_TAX}|(gross|brutto)${PRICE}${WITH_TAX}?`,
      `(${PRICE}(vente|venta|ventaalpublico|public|publico|vk)|vk|pvp|pv|retail)${WITH_TAX}`,
    ),
    anyOf(
      `${RETAIL}?${PRICE}`,
      `${PRICE}(vente|venta|ventaalpublico|public|publico|vk)`,
      "vk|pvp|pv|retail",
      `${THING}?(价格|價格|価格|売価|售价|售價|[零销]售价格?|[零銷]售價格?)`,
    ),
    anyOf(
      "розничная(цена)?|розница|цена(розничная|розница|(цена)?продажи)|ценасндс",
      `${PRICE}(retail|selling|sell|shelf)|verkoopprijs|prezzo(di)?vendita|precovenda|hargajual|${FOREIGN_PRICE}${WITH_TAX}`,
    ),
    anyOf(
      `(regular|regulärer|current|normal)${PRICE}|${PRICE}normal|${RETAIL}?${PRICE}20\\d\\d|20\\d\\d${PRICE}`,
      FOREIGN_PRICE,
    ),
    // Beside a price, this is the price of a kilogram or a litre.
    anyOf(
      `(unit|einzel|stuck|stueck)${PRICE}${WITH_TAX}?`,
      `${PRICE}(unitaire|unitario|each|perunit)${WITH_TAX}?`,
      "单价|單價",
    ),
    anyOf(`(list|lst|public|default)${PRICE}|${PRICE}(per|pro|je|au|por)?(kg|kilo|lb)|ценазакг`),
  ],
};

/** The unit that the price is for. */
export const PRICE_UNIT = anyOf("per|priceunit|priceper|soldby|soldper|preiseinheit");
/** The same, unless a column of `CONTENTS` makes it the unit of a pack's size. */
export const UNIT = anyOf("unit|uom|unitmeasure|einheit|unité|unidad|ед(изм)?|единица(измерения)?");
export const CONTENTS = anyOf(
  "(pack|unit|net)?(size|contents?|weight|amount|quantity|qty|inhalt|menge|gewicht)|вес",
);
/** Beside one of these, a `UNIT` is what that column's price is for. */
export const BASE_PRICE = anyOf(".*grundpreis|(unit|base|comparison)price|priceperunit|jämförpris");
/** Yes where the price is for a unit of weight. */
export const SOLD_BY_WEIGHT = anyOf("soldbyweight|weighed|weighable|wiegeartikel|весовой(товар|продукт)?");
export const CURRENCY = anyOf("currency(code)?|währung|devise|moneda|валюта");
/** The days between which a row's price holds. */
export const VALID_FROM = anyOf("(price)?(valid|effective)(from|date)|gültig(ab|von)");
export const VALID_UNTIL = anyOf("(price)?(valid|effective)(to|upto|until|till|through)|gültigbis");

const PRICE_WORDS = new RegExp(
  [
    "price|preis|prix|precio|prezzo|preco|prijs|pris\\b|cena|fiyat|harga|цена|розни|акци|[价價]",
    "offer|promo|special|clearance|reduced|discounted|angebot|aktion|oferta|retail|gross|brutto",
    "\\b(sale|sell|selling|now|new|neu|deal|member|net|netto|ttc|ht|incl?|inkl|excl?|rrp|msrp|srp|mrp|uvp|pvp|vk\\d?|each|single|per unit|total|discount|rabatt)\\b",
  ].join("|"),
);
const NO_SHELF_PRICE_WORDS = new RegExp(
  [
    "cost|purchase|buy|supply|supplier|vendor|wholesale|einkauf|achat|compra|закуп|себест|опт|[进進]|成本|批发",
    "compare|weight|gewicht|quantity|margin|markup|profit",
    "\\b(ek|trade|old|was|previous|before|alter|ancien|qty|stock|date|sell by|id|code)\\b",
  ].join("|"),
);

const OTHER_FIGURE_WORDS = new RegExp(
  [
    "size|width|height|length|depth|volume|count|order|rating|year|point|level|categor|group|aisle|deposit|shipping|note|comment",
    "bestand|menge|inhalt|anzahl|pfand|steuer|poids|peso|cantidad|кол|остат|вес|ндс|数量|库存",
    "\\b(vat|tax|gst|mwst|ust|tva|iva|no|nr|pos|min|max|pack|units?|on hand|sold|kg|g|ml|cm|abv)\\b",
  ].join("|"),
);

const FILLERS = new Set(["in", "en", "de", "del", "du", "of"]);
/** A lone letter counts only in brackets: "Price C" is one of several price levels. */
const HUNDREDTHS =
  /[¢￠]|\((?:in )?[pc]\)|(?<!\p{Letter})(?:cents?|ct|pence|centimes|centavos|[öø]re|коп)(?!\p{Letter})/iu;

function wordsOf(heading: string): string[] {
  return withoutAccents(heading)
    .toLowerCase()
    .split(/[^\p{Letter}\d]+/u);
}

export function headingKey(heading: string): string {
  return wordsOf(heading.replace(HUNDREDTHS, " "))
    .filter((word) => !FILLERS.has(word) && !isCurrency(word))
    .join("");
}

/** Whether a column with this heading could hold what the shopper pays. */
export function couldHeadShelfPrice(heading: string): boolean {
  const words = wordsOf(heading).join(" ");
  return PRICE_WORDS.test(words) && !NO_SHELF_PRICE_WORDS.test(words);
}

/** Whether a heading, such as the name of a town, leaves open what its figures are. */
export function saysNothingOfFigures(heading: string): boolean {
  const words = wordsOf(heading).join(" ");
  return (
    /\p{Letter}|20\d\d/u.test(words) && !NO_SHELF_PRICE_WORDS.test(words) && !OTHER_FIGURE_WORDS.test(words)
  );
}

export function saysHundredths(heading: string): boolean {
  return HUNDREDTHS.test(heading);
}

/** The currency in a heading such as "Price (€)". In "Price Top Street", TOP is none. */
export function currencyInHeading(heading: string): string | undefined {
  const isPlain = HEADINGS.price.some((pattern) => pattern.test(headingKey(heading)));
  const words =
    heading.match(/(?<!\p{Letter})\p{Letter}{0,3}\p{Currency_Symbol}|\p{Currency_Symbol}|\p{Letter}+/gu) ??
    [];
  return words.find((word) => isCurrency(word) && (isPlain || /\p{Currency_Symbol}/u.test(word)));
}
