// The product exports of shop systems. To add one, give the headings that the usual ones do not cover.

/** Headings in any case, parted by `|`. A `*` stands for any text. */
type Headings = string;

interface SaleHeadings {
  price: Headings;
  starts: Headings;
  ends: Headings;
}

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
  sale?: SaleHeadings;
  /** Headings that sound like a shelf price and are none. */
  notPrices?: Headings;
  /** The unit that the price is for. */
  unit?: Headings;
  /** Its column of units alone says whether a price is per weight, whatever the name says. */
  unitIsFinal?: boolean;
  /** The number of pieces that the price is for. */
  pieces?: Headings;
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
  /** Yes, "archived" or "draft" for a product that is not on sale. Its barcode may have gone to another. */
  archived?: Headings;
  /** The first cells of the rows below the headings that describe the columns. */
  noteRows?: Headings;
  /** Where each row is one price of a product, and holds only between its dates. */
  priceRows?: {
    /** The name of the price list that the row is on. */
    list: Headings;
    /** The list that is taken if there are several. */
    usualList: string;
    /** No, for a list that the shop buys by. */
    isSelling: Headings;
    /** Filled where the price is not for everyone. */
    onlyFor: Headings;
  };
}

const SHOPIFY = {
  title: "Shopify",
  name: "Title",
  options: "Option* Value",
  plainOption: "Default Title",
  nameFrom: { parent: "Handle|URL handle", id: "Handle|URL handle" },
  notPrices: "Unit Price *",
  archived: "Status",
};

const ODOO = {
  title: "Odoo",
  sku: "Internal Reference|default_code",
  notPrices: "standard_price",
  unit: "Unit of Measure|Unit|uom_id|uom_name",
  options: "Variant Values|Attribute Values|product_template_variant_value_ids",
};

const ERPNEXT = {
  title: "ERPNext",
  name: "Item Name|item_name",
  sku: "Item Code|item_code",
  zeroIsNoPrice: true,
  noteRows: "Column Name:|Mandatory:|Type:|Info:|Start entering data*",
};

/** WooCommerce writes its headings in the language of the shop. */
function wooCommerce(
  price: Headings,
  sku: Headings,
  parent: Headings,
  options: Headings,
  sale: SaleHeadings,
): ShopLayout {
  return {
    title: "WooCommerce",
    signs: [price, sale.price],
    code: "GTIN, UPC, EAN*ISBN|Meta: *gtin*|Meta: *barcode*|Meta: *_ean|Meta: _global_unique_id",
    price,
    sku,
    sale,
    notPrices: "*Grundpreis",
    options,
    nameFrom: { parent, id: `ID|${sku}` },
  };
}

/** Those of a list that was read back from an adapter. */
export const BACKUP_HEADINGS = ["Barcode", "Name", "Price", "Price is per"];

export const LAYOUTS: ShopLayout[] = [
  { title: "polebridge", signs: BACKUP_HEADINGS, price: "Price", unit: "Price is per", unitIsFinal: true },
  { ...SHOPIFY, signs: ["Variant Price"], price: "Variant Price", sku: "Variant SKU" },
  { ...SHOPIFY, signs: ["URL handle", "Title"], sku: "SKU" },
  wooCommerce("Regular price|regular_price", "SKU", "Parent", "Attribute * value(s)", {
    price: "Sale price|sale_price",
    starts: "*sale*start*|*sale*from|Start date|Valid from",
    ends: "*sale* end|*sale*_end|*sale* ends|*sale* end date|*sale*_end_date|*sale* to|*sale*_to|*sale*until|End date|Valid to|Valid until",
  }),
  wooCommerce("Regulärer Preis", "Artikelnummer|SKU", "Übergeordnetes Produkt", "Attribut * Wert(e)", {
    price: "Angebotspreis",
    starts: "*Angebotspreis beginnt",
    ends: "*Angebotspreis endet",
  }),
  wooCommerce("Tarif régulier", "UGS", "Parent", "Valeur(s) de l*attribut *", {
    price: "Tarif promo",
    starts: "Date de début de promo",
    ends: "Date de fin de promo",
  }),
  wooCommerce("Precio normal", "SKU", "Superior", "Valor(es) del atributo *", {
    price: "Precio rebajado",
    starts: "*empieza el precio rebajado",
    ends: "*termina el precio rebajado",
  }),
  wooCommerce("Prezzo di listino", "SKU|COD", "Genitore", "Valore dell*attributo *", {
    price: "Prezzo in offerta",
    starts: "Data di partenza del prezzo in saldo",
    ends: "Data in cui termina l*offerta|Termine data del prezzo di vendita",
  }),
  wooCommerce("Reguliere prijs", "Artikelnummer|SKU", "Hoofd", "Attribuut * waarde(n)", {
    price: "Actieprijs",
    starts: "Startdatum actieprijs",
    ends: "Einddatum actieprijs",
  }),
  wooCommerce("Preço", "SKU", "Ascendente", "Valores do atributo *", {
    price: "Preço promocional",
    starts: "Data de preço promocional começa em",
    ends: "Data de preço promocional termina em",
  }),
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
    title: "Lightspeed eCom",
    signs: ["Internal_Variant_ID"],
    name: "*_Title_Short",
    sku: "SKU",
    notPrices: "Price_Unit",
    options: "*_Variant",
    plainOption: "Default",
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
  // A variant's price has the extras for its options, and `list_price` does not.
  { ...ODOO, signs: ["lst_price"], price: "lst_price", notPrices: "standard_price|list_price" },
  { ...ODOO, signs: ["Internal Reference|default_code"] },
  {
    ...ERPNEXT,
    signs: ["Standard Selling Rate|standard_rate"],
    code: "Barcode (*Barcode*)|barcodes.barcode",
    price: "Standard Selling Rate|standard_rate",
    unit: "Default Unit of Measure|stock_uom",
    hasBarcodeRows: true,
    barcodeUnit: "UOM (*Barcode*)",
  },
  {
    ...ERPNEXT,
    signs: ["Item Code|item_code", "Price List|price_list", "Rate|price_list_rate"],
    price: "Rate|price_list_rate",
    notPrices: "Price List|price_list|Selling",
    unit: "UOM",
    priceRows: {
      list: "Price List|price_list",
      usualList: "Standard Selling",
      isSelling: "Selling",
      onlyFor: "Customer|Supplier|Batch No|batch_no",
    },
  },
  { title: "NRS", signs: ["qty", "cents", "Upc|cost_cents"], price: "cents", pieces: "qty" },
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
