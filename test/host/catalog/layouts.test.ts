// Our own products, under the headings that each shop system exports.
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { A, B, C, D, refusal, take, taken } from "./lists";
import { xlsx } from "./workbooks";

const SQUARE = "Token,Item Name,Variation Name,SKU,GTIN,Price,Online Sale Price,Archived,Default Unit Cost";
const LOYVERSE = "Handle,SKU,Name,Sold by weight,Option 1 name,Option 1 value,Cost,Barcode";
const WOO =
  'ID,Type,SKU,"GTIN, UPC, EAN, or ISBN",Name,Date sale price starts,Date sale price ends,Sale price,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)';

test.each([
  [
    "Shopify",
    `Handle,Title,Body (HTML),Option1 Name,Option1 Value,Option2 Value,Variant SKU,Variant Price,Variant Compare At Price,Variant Barcode,Image Src,Cost per item
tee,Plain tee,"<p>Soft, warm, light, thin, 2, 3, 4, 5, 6, 7, 8, 9</p>
<p>In 3 sizes</p>",Size,S,Red,T-S,20.00,25.00,'${A},a.jpg,8.00
tee,,,,L,Red,T-L,22.00,25.00,'${B},,8.50
tee,,,,,,,,,,b.jpg,
jam,Plum jam,,Title,Default Title,,'${C},4.00,,,,`,
    taken([`${A} Plain tee S Red 20.00`, `${B} Plain tee L Red 22.00`, `${C} Plum jam 4.00`]),
  ],
  [
    "Shopify",
    `Title,URL handle,Description,SKU,Barcode,Option1 name,Option1 value,Price,Compare-at price,Price / International
Cap,cap,,C1,${A},Size,S,9.00,12.00,11.00
,cap,,C2,${B},,L,9.50,12.00,`,
    taken([`${A} Cap S 9.00`, `${B} Cap L 9.50`], /"Price \/ International".*catalog\.columns\.price/),
  ],
  [
    "WooCommerce",
    `${WOO}
11,simple,MUG,${A},Mug,,,,12.00,,Colour,"Red, Blue"
12,simple,CUP,${B},Cup,,,7.00,9.00,,,
13,variable,,${D},Tee,,,,,,Size,"S, L"
14,variation,TEE-S,,Tee - S,,,,15.00,id:13,Size,S
15,variation,,${C},,,,17.00,16.00,id:13,Size,L`,
    taken(
      [`${A} Mug 12.00`, `${B} Cup 7.00`, "TEE-S Tee - S 15.00", `${C} Tee L 16.00`],
      /row 4: "Tee" has no fixed price/,
    ),
  ],
  [
    "Square",
    `${SQUARE},Enabled High St,Price High St
T1,Cola,Small,C-S,${A},3.00,,N,1.00,Y,3.50
T2,Crisps,Regular,${B},,1.00,,N,,Y,
T3,Loose sweets,Regular,SW,${C},variable,,N,,Y,
T4,Old cola,Small,OC,${A},2.00,,Y,,Y,`,
    taken(
      [`${A} Cola Small 3.50`, `${B} Crisps 1.00`],
      /row 4: .*"variable"/,
      /row 5: .*another price in row 2/,
    ),
  ],
  [
    "Square",
    `${SQUARE},Price High St,Price Top Road\nT1,Cola,Regular,C,${A},3.00,,N,1.00,3.50,3.00`,
    taken([`${A} Cola 3.00`], /"Price High St".*row 2 has "3\.50"/),
  ],
  [
    "Lightspeed R-Series",
    `System ID,UPC,EAN,Custom SKU,Manufact. SKU,Item,Qty.,Price,Tax,Default Cost,MSRP
210000000001,012345000065,0012345000065,M1,,Mug,3,$9.99,Yes,$4.00,$12.00
210000000002,,${A},M2,,Cup,3,$5.00,Yes,$2.00,$6.00`,
    taken(["012345000065 Mug 9.99", `${A} Cup 5.00`]),
  ],
  [
    "Lightspeed X-Series",
    `id,handle,sku,name,description,variant_option_one_name,variant_option_one_value,supply_price,retail_price
a,tee,${A},Tee,,Size,S,4,9.5\nb,tee,${B},Tee,,Size,L,4,10`,
    taken([`${A} Tee S 9.50`, `${B} Tee L 10.00`]),
  ],
  [
    "Loyverse",
    `${LOYVERSE},Available for sale [Corner],Price [Corner],In stock [Corner]
tee,10001,Tee,N,Size,M,4.00,${A},Y,9.00,3\ntee,10002,,N,,L,4.00,${B},Y,10.00,3\nfigs,10003,Figs,Y,,,2.00,,Y,6.00,3`,
    taken([`${A} Tee M 9.00`, `${B} Tee L 10.00`, "10003 Figs 6.00/kg"]),
  ],
  [
    "Loyverse",
    `${LOYVERSE},Price [Corner],Price [Mall]\ntee,10001,Tee,N,,,4.00,${A},9.00,9.50`,
    taken([`${A} Tee 9.00`], /"Price \[Mall\]".*from "Price \[Corner\]"/),
  ],
  [
    "SumUp",
    `Item name,Variations,Option set 1,Option 1,Price,Cost price,Regular price (before sale),Unit,Quantity,SKU,Barcode
Shirt,,,,,,,,,,\n,M,,,20.00,8.00,25.00,,4,,${A}\n,,Size,L,21.00,8.00,,,4,,${B}\nOlives,,,,18.00,,,kg,2,,${C}`,
    taken([`${A} Shirt M 20.00`, `${B} Shirt L 21.00`, `${C} Olives 18.00/kg`], /row 2: "Shirt"/),
  ],
  [
    "Odoo",
    `id,name,default_code,barcode,list_price,standard_price\np1,Mug,M1,${A},9.99,4.0`,
    taken([`${A} Mug 9.99`]),
  ],
  [
    "Odoo",
    `Name,Internal Reference,Barcode,Variant Values,Sales Price,Cost,Quantity On Hand,Unit of Measure
Desk,D1,${A},Legs: Steel,750.0,500.0,3.0,Units\nApples,A1,${B},,2.5,1.0,9.0,kg`,
    taken([`${A} Desk Legs: Steel 750.00`, `${B} Apples 2.50/kg`]),
  ],
  [
    "ERPNext",
    `ID,Item Code,Item Name,Default Unit of Measure,Standard Selling Rate,Valuation Rate,Barcode (Barcodes),UOM (Barcodes)
M1,M1,Mug,Nos,9.99,4,${A},Nos\n,,,,,,${B},\n,,,,,,${C},Box\nT,T,Tee,Nos,0,0,${D},`,
    taken([`${A} Mug 9.99`, `${B} Mug 9.99`], /row 4: .*another unit/, /row 5: .*no fixed price/),
  ],
  [
    "1C",
    iconv.encode(
      `Номенклатура;Характеристика;Артикул;Код;Штрихкод;Ед. изм.;Закупочная цена;Цена
Кружка;Синяя;К-1;00001;${A};шт;800,00;1 250,00 р.\nСыр;;С-1;00002;${B};кг;500,00;890,00`,
      "cp1251",
    ),
    taken([`${A} Кружка Синяя 1250.00`, `${B} Сыр 890.00/kg`], /read as cp1251/),
  ],
  [
    "1C",
    xlsx([
      {
        rows: [
          ["Прайс-лист"],
          ["Номенклатура", "Штрихкод", "Оптовая", null, "Розничная", null],
          [null, null, "Цена", "Ед.", "Цена", "Ед."],
          ["Посуда"],
          ["Кружка", A, 900, "шт", { value: 1250, format: '#,##0.00" руб."' }, "шт"],
        ],
        merges: ["A2:A3", "B2:B3", "C2:D2", "E2:F2"],
      },
    ]),
    taken([`${A} Кружка 1250.00`], /row 4: "Посуда" has no code/),
  ],
])("%s, case %#", async (title, contents, expected) => {
  expect(await take(contents)).toMatchObject({ ...expected, summary: expect.stringContaining(title) });
});

test("a variant finds a parent whose handle was typed otherwise, and is warned of if it finds none", async () =>
  expect(
    await take(
      `Handle,Title,Option1 Value,Variant Price,Variant Barcode\ntee,Tee,S,1,${A}\nTEE.,,L,2,${B}\ncap,,L,3,${C}`,
    ),
  ).toMatchObject(taken([`${A} Tee S 1.00`, `${B} Tee L 2.00`, `${C}  3.00`], /row 4: .*no name/)));

test("a store that is named has its own prices, and else the usual ones", async () => {
  const list = `${SQUARE},Price High St,Price Mall\nT1,Cola,,C,${A},3.00,,N,,3.50,4.00\nT2,Tea,,T,${B},2.00,,N,,2.50,`;
  expect(await take(list, { columns: { price: "Price Mall" } })).toMatchObject(
    taken([`${A} Cola 4.00`, `${B} Tea 2.00`]),
  );
  expect(await take(list, { columns: { price: "Price" } })).toMatchObject(
    taken([`${A} Cola 3.00`, `${B} Tea 2.00`]),
  );
});

describe("a sale, on 15 June 2027 at noon", () => {
  const listWith = (starts, ends) => `${WOO}\n1,simple,M,${A},Mug,${starts},${ends},8.00,12.00,,,`;

  test.each([
    ["2024-01-01 0:00:00", "2024-01-31 23:59:59", "12.00"],
    ["", "2027-06-15 11:59:59", "12.00"],
    ["2027-06-01", "", "8.00"],
    ["1/1/2024 0:00", "1/31/2024 11:59 PM", "12.00"],
    ["2031-01-01 0:00:00", "2031-01-31 23:59:59", "12.00", /row 2: .*starts on 2031-01-01.*stale/],
    ["2027-06-01 0:00:00", "2027-06-30 23:59:59", "8.00", /row 2: .*is over on 2027-07-01.*stale/],
    ["", "15.06.2027", "8.00", /is over on 2027-06-16/],
  ])("from %j to %j gives %s", async (starts, ends, price, ...warnings) =>
    expect(await take(listWith(starts, ends))).toMatchObject(taken([`${A} Mug ${price}`], ...warnings)),
  );

  test("the first change of all is when the list goes stale", async () => {
    const list = `${listWith("", "2027-08-01")}\n2,simple,C,${B},Cup,2027-07-04,,1.00,2.00,,,`;
    expect((await take(list)).staleAt).toEqual(new Date(2027, 6, 4));
  });

  test("a sheet's dates count too", async () => {
    const headings = ["EAN", "Name", "Date sale price ends", "Sale price", "Regular price"];
    const rows = [46552, 46553].map((value, n) => [[A, B][n], "Mug", { value, format: 14 }, 8, 12]);
    expect(await take(xlsx([[headings, ...rows]]))).toMatchObject(
      taken([`${A} Mug 12.00`, `${B} Mug 8.00`], /over on 2027-06-16/),
    );
  });

  test.each([
    ["03/09/2027", /row 2: .*read two ways/],
    ["soon", /row 2: .*cannot be read/],
    ["2027-02-30", /cannot be read/],
  ])("that ends %j is refused", (ends, message) =>
    expect(take(listWith("", ends))).rejects.toEqual(refusal(message)),
  );

  test("the regular price can be named, and a sale without dates is warned of", async () => {
    expect(await take(listWith("", ""), { columns: { price: "Regular price" } })).toMatchObject(
      taken([`${A} Mug 12.00`]),
    );
    expect(await take(`EAN,Name,Regular price,Sale price\n${A},Mug,12,8`)).toMatchObject(
      taken([`${A} Mug 8.00`], /"Sale price" has no dates.*"Regular price"/),
    );
  });
});

test.each([
  'Artikelnummer,Name,"Datum, an dem Angebotspreis beginnt","Datum, an dem Angebotspreis endet",Angebotspreis,Regulärer Preis',
  "UGS,Nom,Date de début de promo,Date de fin de promo,Tarif promo,Tarif régulier",
  "SKU,Nombre,Día en que empieza el precio rebajado,Día en que termina el precio rebajado,Precio rebajado,Precio normal",
  "SKU,Nome,Data di partenza del prezzo in saldo,Data in cui termina l'offerta,Prezzo in offerta,Prezzo di listino",
  "SKU,Naam,Startdatum actieprijs,Einddatum actieprijs,Actieprijs,Reguliere prijs",
  "SKU,Nome,Data de preço promocional começa em,Data de preço promocional termina em,Preço promocional,Preço",
  "sku,post_title,sale_price_dates_from,sale_price_dates_to,sale_price,regular_price",
  "EAN,Name,Sale start,Sale end,Sale price,Regular price",
])("a sale keeps to its dates under %j", async (headings) =>
  expect(
    await take(`${headings}\n${A},Mug,2024-01-01,2024-01-31,7,9\n${B},Cup,,,7,9\n${C},Jug,2031-01-01,,7,9`),
  ).toMatchObject(taken([`${A} Mug 9.00`, `${B} Cup 7.00`, `${C} Jug 9.00`], /starts on 2031-01-01/)),
);

test.each([
  ["30 Jun 2027", new Date(2027, 6, 1)],
  ["30-Jun-27", new Date(2027, 6, 1)],
  ["June 30th, 2027 6:29 pm", new Date(2027, 5, 30, 18, 30)],
  ["46568", new Date(2027, 6, 1)],
  ["1. März 2028", new Date(2028, 2, 2)],
  ["1 de enero de 2028", new Date(2028, 0, 2)],
  ["8 мая 2028 г.", new Date(2028, 4, 9)],
  ["2027-06-30T23:59:59+02:00", new Date("2027-06-30T22:00:00Z")],
])("a sale that ends %j is over at %s", async (ends, moment) => {
  const { staleAt } = await take(`${WOO}\n1,simple,M,${A},Mug,,"${ends}",8.00,12.00,,,`);
  expect(staleAt).toEqual(moment);
});

test("without dates, a sale price of 0 is no sale, and any other counts", async () => {
  const { listed } = await take(`EAN,Name,Regular price,Sale price\n${A},Mug,9,0\n${B},Cup,4,5`);
  expect(listed).toEqual([`${A} Mug 9.00`, `${B} Cup 5.00`]);
});

test.each([
  [
    "ERPNext's Item Price",
    `Item Code,Item Name,UOM,Price List,Selling,Customer,Rate,Valid From,Valid Upto
${A},Mug,Nos,Standard Buying,0,,4,2024-01-01,
${A},Mug,Nos,Web,1,,8,2024-01-01,
${A},Mug,Nos,Standard Selling,1,Smith,7,2024-01-01,
${A},Mug,Nos,Standard Selling,1,,9,2024-01-01,2026-12-31
${A},Mug,Nos,Standard Selling,1,,9.99,2027-01-01,
${B},Figs,Kg,Standard Selling,1.0,,6,,`,
    taken(
      [`${A} Mug 9.99`, `${B} Figs 6.00/kg`],
      /row 2: .*buying/,
      /row 3: .*"Web", not on "Standard Selling"/,
      /row 4: .*one customer/,
      /row 5: .*not today, and it is left out/,
    ),
  ],
  [
    "ERPNext's template",
    `Data Import Template\nColumn Labels:,Item Code,Item Name,Standard Selling Rate,Barcode
Column Name:,item_code,item_name,standard_rate,barcode\nMandatory:,Yes,No,No,Yes\nType:,Data,Data,Currency,Data
Start entering data below this line\n,M1,Mug,9.99,${A}\n,,,,${B}`,
    taken([`${A} Mug 9.99`, `${B} Mug 9.99`]),
  ],
  [
    "ERPNext's field names",
    `name,item_code,item_name,standard_rate,barcodes.barcode\nM1,M1,Mug,9.99,${A}`,
    taken([`${A} Mug 9.99`]),
  ],
  [
    "Odoo's variants",
    `display_name,default_code,barcode,lst_price,list_price\nTee (L),T1,${A},11.99,9.99`,
    taken([`${A} Tee (L) 11.99`]),
  ],
  [
    "Lightspeed eCom",
    `Internal_Variant_ID;EN_Title_Short;EN_Variant;Price;Price_Old;Price_Cost;Price_Unit;Unit;EAN
1;Tea;Default;2.50;3.00;1.00;25;kg;${A}\n2;Tee;Large;9.99;;4.00;;;${B}`,
    taken([`${A} Tea 2.50`, `${B} Tee Large 9.99`]),
  ],
  [
    "Shopify, with a barcode that was used again,",
    `Handle,Title,Variant Price,Variant Barcode,Status\nold,Old mug,5.00,${A},archived\nmug,Mug,9.99,${A},active`,
    taken([`${A} Mug 9.99`], /row 2: .*another price in row 3/),
  ],
])("%s is read with no setting", async (_, contents, expected) =>
  expect(await take(contents)).toMatchObject(expected),
);
