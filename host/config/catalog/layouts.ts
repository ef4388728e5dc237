// The product exports of shop systems. To add one, give the headings that the usual ones do not cover.

/** Headings in any case, parted by `|`. A `*` stands for any text. */
type Headings = string;

export interface ShopLayout {
  title: string;
  /** An export of this system has a heading for each of these. */
  signs: Headings[];
  code?: Headings;
  name?: Headings;
  price?: Headings;
  /** The code of a row that has no barcode. */
  sku?: Headings;
  /** A store's own price. If the export has one store, it goes before `price`. */
  storePrice?: Headings;
  /** A price that goes before `price` between two dates. */
  sale?: { price: Headings; starts: Headings; ends: Headings };
  /** Headings that sound like a shelf price and are none. */
  notPrices?: Headings;
  /** The unit that the price is for. */
  unit?: Headings;
  /** Their values follow the name of a variant. */
  options?: Headings;
  /** The option of a product that has no variants. */
  plainOption?: string;
  /** Where a row without a name finds it: in the nearest named row above, or in the row that `parent` names by an `id`. */
  nameFrom?: "above" | { parent: Headings; id: Headings };
  /** A row with nothing but a barcode belongs to the product above. */
  hasBarcodeRows?: boolean;
  /** The unit that a barcode is for. If it is not the price's, the barcode is a box's. */
  barcodeUnit?: Headings;
  /** The system writes 0 for a price that was never entered. */
  zeroIsNoPrice?: boolean;
  /** Yes for a product that is no longer sold. Its barcode may have gone to another. */
  archived?: Headings;
}

const SHOPIFY = {
  title: "Shopify",
  name: "Title",
  options: "Option* Value",
  plainOption: "Default Title",
  nameFrom: { parent: "Handle|URL handle", id: "Handle|URL handle" },
  notPrices: "Unit Price *",
};

export const LAYOUTS: ShopLayout[] = [
  { ...SHOPIFY, signs: ["Variant Price"], price: "Variant Price", sku: "Variant SKU" },
  { ...SHOPIFY, signs: ["URL handle", "Title"], sku: "SKU" },
  {
    title: "WooCommerce",
    signs: ["Regular price", "Sale price"],
    code: "GTIN, UPC, EAN, or ISBN|Meta: *gtin*|Meta: *barcode*|Meta: *_ean|Meta: _global_unique_id",
    price: "Regular price",
    sku: "SKU",
    sale: { price: "Sale price", starts: "Date sale price starts", ends: "Date sale price ends" },
    options: "Attribute * value(s)",
    nameFrom: { parent: "Parent", id: "ID|SKU" },
  },
  {
    title: "Square",
    signs: ["Item Name", "Variation Name"],
    price: "Price",
    storePrice: "Price *",
    sku: "SKU",
    unit: "Unit and Precision",
    options: "Variation Name",
    plainOption: "Regular",
    archived: "Archived",
  },
  {
    title: "Lightspeed R-Series",
    signs: ["System ID", "Custom SKU|Manufact. SKU"],
    name: "Item",
    sku: "Custom SKU",
    notPrices: "MSRP",
  },
  {
    title: "Lightspeed X-Series",
    signs: ["handle", "supply_price|variant_option_one_value"],
    sku: "sku",
    options: "variant_option_*_value",
    nameFrom: { parent: "handle", id: "handle" },
  },
  {
    title: "Loyverse",
    signs: ["Handle", "Sold by weight|Price [*]|Default price"],
    price: "Default price|Price",
    storePrice: "Price [*]",
    sku: "SKU|REF",
    options: "Option * value",
    nameFrom: { parent: "Handle", id: "Handle" },
  },
  {
    title: "SumUp",
    signs: ["Item name", "Variations"],
    sku: "SKU",
    unit: "Unit",
    options: "Variations|Option 1|Option 2|Option 3|Option 4",
    nameFrom: "above",
  },
  {
    title: "Odoo",
    signs: ["Internal Reference|default_code"],
    sku: "Internal Reference|default_code",
    notPrices: "standard_price",
    unit: "Unit of Measure|Unit|uom_id|uom_name",
    options: "Variant Values|Attribute Values|product_template_variant_value_ids",
  },
  {
    title: "ERPNext",
    signs: ["Standard Selling Rate|standard_rate"],
    code: "Barcode (*Barcode*)|barcodes.barcode",
    price: "Standard Selling Rate|standard_rate",
    sku: "Item Code|item_code",
    unit: "Default Unit of Measure|stock_uom",
    hasBarcodeRows: true,
    barcodeUnit: "UOM (*Barcode*)",
    zeroIsNoPrice: true,
  },
  {
    title: "1C",
    signs: ["Номенклатура*|Наименование", "Артикул|Код|Штрихкод"],
    sku: "Код",
    unit: "Ед.|Ед. изм*|Ед.изм*|Единица*",
    options: "Характеристика*",
    zeroIsNoPrice: true,
  },
];

/** A heading as settings and layouts name it. */
export function plainHeading(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

const patterns = new Map<Headings, RegExp>();

function patternOf(wanted: Headings): RegExp {
  const source = (): string =>
    plainHeading(wanted)
      .replace(/[.()[\]?]/g, "\\$&")
      .replaceAll("*", ".*");
  if (!patterns.has(wanted)) patterns.set(wanted, new RegExp(`^(${source()})$`));
  return patterns.get(wanted)!;
}

/** The indexes of the headings that are wanted. */
export function columnsHeaded(headings: readonly string[], wanted: Headings | undefined): number[] {
  if (wanted === undefined) return [];
  const pattern = patternOf(wanted);
  return headings.flatMap((heading, at) => (pattern.test(plainHeading(heading)) ? [at] : []));
}

export function layoutOf(headings: readonly string[]): ShopLayout | undefined {
  return LAYOUTS.find(({ signs }) => signs.every((sign) => columnsHeaded(headings, sign).length > 0));
}
