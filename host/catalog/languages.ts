// The words of headings, for each language. headings.ts says what the words mean together.
// Case, accents and spaces do not matter. A hyphen joins the words of a phrase, and a word has one term.

export type Term =
  | "item"
  | "barcode"
  /** As in "Other barcode". */
  | "further"
  | "main"
  | "code"
  /** A word that lists use for the shop's own number more often than for a barcode. */
  | "ownCode"
  | "number"
  | "sku"
  /** The maker's number for a product. */
  | "partNumber"
  | "name"
  | "description"
  | "label"
  | "price"
  /** A word that lists use for any price, so that `shelf` goes before it. */
  | "anyPrice"
  /** Says by itself that a column holds the shelf price, as `price` does. */
  | "retail"
  /** Says so too, but gives way to `price`. */
  | "shelf"
  /** Says so only where no other heading does. */
  | "selling"
  /** Says so only beside a word for price. */
  | "forSale"
  /** In English it means both `forSale` and `offer`. */
  | "sale"
  | "offer"
  | "regular"
  | "list"
  /** The column is never taken, but a warning names it. */
  | "maybePrice"
  | "cost"
  /** An old price, a margin, or another amount that no shopper pays. */
  | "notPaid"
  | "cents"
  | "with"
  | "tax"
  | "gross"
  | "net"
  | "each"
  | "per"
  /** As in "Base price", the price of a kilogram or a litre. */
  | "base"
  | "unit"
  | "kilogram"
  /** The unit that the price is for. */
  | "priceUnit"
  /** The number of pieces that the price is for. */
  | "multiple"
  /** The number of pieces that an offer needs. */
  | "taking"
  | "weighed"
  | "pack"
  | "size"
  | "quantity"
  | "stock"
  | "currency"
  | "valid"
  | "date"
  | "from"
  | "until"
  | "note"
  /** Heads figures that are no prices. */
  | "other"
  /** Adds nothing to a heading. */
  | "filler";

export const LANGUAGES: Record<string, Partial<Record<Term, string>>> = {
  english: {
    item: "item items product products article articles art",
    barcode: "barcode barcodes ean gtin upc upca upce jan isbn scancode",
    further: "additional alt alternate alternative other extra second secondary",
    main: "main primary variant",
    code: "code",
    number: "number no nr num id",
    sku: "sku plu ref reference",
    name: "name",
    description: "description desc text title",
    label: "label display-name post-title",
    price: "price prices",
    retail: "retail end-price",
    shelf: "price-retail price-selling price-sell price-shelf",
    selling: "selling sell sale-rate sales-rate",
    forSale: "sales shelf",
    sale: "sale",
    offer: "offer promo promotion promotional campaign special clearance reduced discounted deal",
    regular: "regular current normal",
    list: "list lst default",
    maybePrice: "now new member single total discount rrp msrp srp mrp ex excl",
    cost: "cost purchase pur buy buying supply supplier vendor wholesale trade",
    notPaid: "old was previous before compare margin markup profit anchor lowest best",
    cents: "cents",
    with: "with inc incl including included",
    tax: "tax vat gst",
    gross: "gross",
    net: "net",
    each: "each",
    per: "per",
    base: "base comparison",
    unit: "unit uom unit-of-measure",
    kilogram: "kg kilo lb",
    priceUnit: "price-unit price-is-per sold-by sold-per selling-unit sales-unit",
    multiple: "price-qty price-quantity price-multiple price-mult split-qty for-qty qty-for",
    weighed:
      "weighed weighable weighted by-weight sold-by-weight is-weighed is-weighted is-weight scale scalable",
    pack: "pack",
    size: "size content contents weight volume width height length depth",
    quantity: "quantity qty amount",
    stock: "stock on-hand units sold",
    currency: "currency",
    valid: "valid effective",
    date: "date dates sell-by",
    from: "from start starts begin begins",
    until: "to upto until till through end ends",
    note: "note notes comment comments remark remarks memo info",
    other:
      "count order rating year point points level category group aisle deposit shipping pos min max ml cm abv",
    filler: "or required optional",
  },
  german: {
    item: "artikel artikels produkt produkts ware wares waren",
    barcode: "strichcode strichkode",
    number: "nummer",
    name: "bezeichnung",
    description: "beschreibung titel",
    label: "kurztext benennung",
    price: "preis preise",
    retail: "vk endpreis endpreise",
    forSale: "verkaufs laden",
    offer: "angebot angebots aktion aktions sonder",
    regular: "regulärer",
    maybePrice: "neu uvp rabatt",
    cost: "ek einkauf einkaufs",
    notPaid: "alter",
    with: "inkl",
    tax: "mwst ust steuer",
    gross: "brutto",
    net: "netto",
    each: "einzel stück stueck",
    per: "pro je",
    base: "grund",
    unit: "einheit mengeneinheit",
    priceUnit: "preiseinheit verkaufseinheit",
    multiple: "preismenge",
    weighed: "wiegeartikel waagenartikel gewichtsartikel",
    size: "inhalt gewicht",
    quantity: "menge anzahl",
    stock: "bestand",
    currency: "währung",
    valid: "gültig",
    date: "datum",
    from: "ab von beginn",
    until: "bis ende",
    note: "bemerkung notiz kommentar",
    other: "pfand",
  },
  french: {
    item: "produit produits",
    barcode:
      "gencod code-barre code-barres codes-barres codes-barre code-à-barre code-à-barres codes-à-barres codes-à-barre",
    name: "nom libellé désignation",
    label: "intitulé",
    price: "prix",
    retail: "pv",
    forSale: "vente public",
    maybePrice: "ht",
    cost: "achat",
    notPaid: "ancien",
    tax: "tva",
    gross: "ttc",
    each: "unitaire",
    per: "au",
    unit: "unité",
    weighed: "au-poids vendu-au-poids pesé pesable",
    size: "poids contenance",
    quantity: "quantité",
    currency: "devise",
    valid: "valable",
    from: "début",
    until: "fin jusqu'au",
  },
  spanish: {
    item: "producto productos artículo artículos",
    barcode: "código-barra código-barras cod-barra cod-barras",
    code: "código",
    number: "número",
    sku: "referencia",
    name: "nombre denominación",
    description: "descripción",
    label: "detalle",
    price: "precio precios",
    retail: "pvp",
    forSale: "venta público al-público",
    offer: "oferta promoción rebajado",
    cost: "compra costo coste mayorista",
    with: "con incluido",
    tax: "iva",
    gross: "c/iva",
    each: "unitario c/u",
    per: "por",
    unit: "unidad unidad-de-medida",
    taking: "llevando",
    weighed: "pesable por-peso granel a-granel",
    size: "peso contenido",
    quantity: "cantidad",
    stock: "existencia",
    currency: "moneda",
    valid: "válido vigencia vigente",
    date: "fecha",
    from: "desde inicio",
    until: "hasta",
  },
  portuguese: {
    item: "produto do-produto",
    name: "nome",
    description: "descrição",
    anyPrice: "preço",
    shelf: "preço-venda valor-venda",
    offer: "promoção promocional",
    cost: "custo",
    unit: "unidade",
    weighed: "pesável balança",
    quantity: "quantidade",
    stock: "estoque",
    currency: "moeda",
    date: "data",
    until: "até fim",
  },
  italian: {
    item: "prodotto articolo",
    barcode: "codice-a-barre",
    ownCode: "codice",
    description: "descrizione",
    anyPrice: "prezzo",
    shelf: "prezzo-vendita prezzo-di-vendita",
    offer: "offerta",
    cost: "acquisto",
    unit: "unità-di-misura",
    quantity: "quantità",
    from: "dal inizio",
    until: "al fine",
  },
  dutch: {
    name: "naam",
    description: "omschrijving",
    anyPrice: "prijs",
    shelf: "verkoopprijs",
    offer: "actie aanbieding",
    cost: "inkoop",
    tax: "btw",
    unit: "eenheid",
    valid: "geldig",
    from: "van vanaf",
    until: "tot eind",
  },
  nordic: {
    item: "vare tuote",
    barcode: "streckkod strekkode stregkode viivakoodi",
    name: "namn navn benämning nimi",
    anyPrice: "pris hinta",
    shelf: "försäljningspris salgspris utsalgspris myyntihinta",
    offer: "kampanj tilbud tarjous",
    cost: "inköps innkjøps",
    tax: "moms",
    base: "jämför",
    unit: "enhet enhed yksikkö",
  },
  polish: {
    item: "towar towaru produktu",
    barcode: "kod-kreskowy",
    ownCode: "kod",
    name: "nazwa",
    anyPrice: "cena",
    shelf: "cena-detaliczna cena-sprzedaży",
    offer: "promocyjna promocja",
    cost: "zakupu",
    unit: "jednostka jm",
    weighed: "ważony",
    quantity: "ilość",
    from: "od",
    until: "do",
  },
  czech: {
    item: "zboží",
    barcode: "čárový-kód",
    name: "název názov",
    shelf: "prodejní predajná",
    offer: "akční",
    cost: "nákupní",
    unit: "jednotka mj",
  },
  croatian: {
    item: "proizvod proizvoda artikl artikla",
    barcode: "barkod",
    ownCode: "šifra",
    name: "naziv",
    anyPrice: "cijena",
    shelf: "maloprodajna prodajna mpc",
    offer: "akcija akcijska posebnog-oblika-prodaje poseb-oblik-prod",
    cost: "nabavna veleprodajna",
    notPaid: "sidrena najniža",
    per: "za",
    unit: "jedinica-mjere jedinicu-mjere jedinica-mere",
    net: "neto",
    quantity: "količina",
    filler: "vrijeme",
  },
  romanian: {
    item: "produs",
    barcode: "cod-de-bare",
    name: "denumire",
    anyPrice: "preț",
    shelf: "preț-vânzare",
    cost: "achiziție",
  },
  turkish: {
    item: "ürün stok",
    barcode: "barkodu",
    ownCode: "kodu",
    name: "adı",
    anyPrice: "fiyat fiyatı",
    shelf: "satış-fiyatı satış-fiyat",
    offer: "indirimli kampanya",
    cost: "alış",
    with: "dahil",
    tax: "kdv",
    unit: "birim birimi",
    weighed: "tartılı",
    quantity: "miktar",
    currency: "para-birimi",
    date: "tarihi",
    from: "başlangıç",
    until: "bitiş",
  },
  indonesian: {
    item: "barang produk",
    ownCode: "kode",
    name: "nama",
    anyPrice: "harga",
    shelf: "harga-jual",
    cost: "beli pokok",
    unit: "satuan",
  },
  greek: {
    ownCode: "κωδικός",
    description: "περιγραφή",
    anyPrice: "τιμή",
    shelf: "λιανική λιανικής",
    cost: "αγοράς",
  },
  russian: {
    item: "товар товара товару продукт номенклатуры",
    barcode: "штрихкод штрихкоды шк баркод",
    ownCode: "код",
    partNumber: "артикул",
    name: "наименование название назва номенклатура номенклатура-характеристика номенклатура-характеристика-упаковка",
    anyPrice: "цена ціна",
    shelf: "розничная розница роздрібна цена-продажи ціна-продажу",
    offer: "акция акции акционная",
    cost: "закуп закупочная себестоимость опт оптовая",
    gross: "с-ндс",
    tax: "ндс",
    per: "за",
    unit: "ед ед-изм единица единица-измерения",
    kilogram: "кг",
    weighed: "весовой ваговий",
    size: "вес",
    quantity: "количество кол-во",
    stock: "остаток",
    currency: "валюта",
    date: "дата",
    from: "начало начала",
    until: "окончание окончания конец",
    filler: "полное рабочее",
  },
  hebrew: {
    item: "מוצר המוצר פריט הפריט",
    barcode: "ברקוד",
    ownCode: "קוד",
    name: "שם",
    description: "תיאור תאור",
    anyPrice: "מחיר",
    shelf: "מחיר-מכירה מחיר-לצרכן",
    offer: "מבצע",
    cost: "עלות קניה",
    each: "ליחידה ליחידת-מידה",
    unit: "יחידת-מידה",
    weighed: "שקיל",
    quantity: "כמות",
  },
  arabic: {
    item: "الصنف المنتج",
    barcode: "باركود الباركود",
    ownCode: "كود الكود",
    name: "اسم الاسم",
    anyPrice: "سعر السعر",
    shelf: "سعر-البيع",
    cost: "الشراء التكلفة",
    unit: "الوحدة",
    quantity: "الكمية",
  },
  thai: {
    item: "สินค้า",
    barcode: "บาร์โค้ด",
    ownCode: "รหัส",
    name: "ชื่อ",
    anyPrice: "ราคา",
    shelf: "ราคาขาย",
    cost: "ทุน",
  },
  chinese: {
    item: "商品 产品 產品 货品",
    barcode: "条码 条形码 條碼 條形碼 国际条码 国际条形码",
    code: "编码 編碼 代码",
    sku: "货号 貨號 编号 商品编号 产品编号 货品编号",
    name: "名称 名稱 名 品名",
    label: "描述",
    price: "价 價 价格 價格",
    forSale: "售 零售 销售 銷售",
    offer: "促销 促銷 特",
    cost: "进 進 进货 進貨 成本 批发",
    each: "单 單",
    unit: "单位 單位",
    weighed: "称重 是否称重 计重",
    quantity: "数量",
    stock: "库存",
    filler: "必填 选填",
  },
  japanese: {
    ownCode: "コード",
    barcode: "バーコード JANコード",
    price: "価格 売価",
    shelf: "販売価格 税込価格",
    cost: "原価 仕入",
    filler: "必須",
  },
  korean: { item: "상품", barcode: "바코드", name: "명", anyPrice: "가격", shelf: "판매가", cost: "매입" },
};
