import { describe, expect, test } from "vitest";
import { prefixWarnings } from "../../../host/catalog/prefix-clashes";
import { scannerSchema } from "../../../host/config/prices-schema";
import { A, B, C, D, refusal, take, taken } from "./lists";

describe("another column that could hold the shelf price", () => {
  const listOf = (headings, prices) => `EAN;Name;${headings}\n${A};Mug;${prices}`;

  test.each([
    ["Preis;Preis inkl. 19% MwSt", "10,00;11,90", "11.90", "Preis"],
    ["Price;Price incl. VAT", "10;12", "12.00", "Price"],
    ["Net price;Gross price", "10;12", "12.00", "Net price"],
    ["Price;Gross", "10;12", "10.00", "Gross"],
    ["Price;New price", "9.00;9.50", "9.00", "New price"],
    ["Price;Offer", "9;8", "9.00", "Offer"],
    ["Preis;Aktionspreis", "9;8", "9.00", "Aktionspreis"],
    ["Price;Price High St", "9;8", "9.00", "Price High St"],
    ["Price;Unit price", "24;2", "24.00", "Unit price"],
    ["Case price;Unit price", "24;2", "2.00", "Case price"],
    ["Pack size;Price;Each", "12;24;2", "24.00", "Each"],
    ["Price;Price incl. VAT;Offer", "9;;8", "9.00", "Offer"],
    ["Price;RRP", "4;9", "4.00", "RRP"],
  ])("of %j is named, with the setting", async (headings, prices, price, rival) => {
    const list = listOf(headings, prices);
    expect(await take(list)).toMatchObject(
      taken([`${A} Mug ${price}`], new RegExp(`column "${rival}" could .*catalog\\.columns\\.price`)),
    );
    expect((await take(list, { columns: { price: rival } })).warnings).toEqual([]);
  });

  test.each([
    ["Price;Cost price;Old price;Gross weight", "9;4;12;3"],
    ["Price;New price;Offer;On sale", "9;9,00;;yes"],
    ["Price;Retail price", "9;9"],
  ])("is none of %j", async (headings, prices) =>
    expect(await take(listOf(headings, prices))).toMatchObject(taken([`${A} Mug 9.00`])),
  );

  test("in another currency gives way to the one that is shown", async () => {
    const list = listOf("Price (USD);Price (EUR)", "10;9");
    expect(await take(list, {}, { currency: "€" })).toMatchObject(taken([`${A} Mug 9.00`], /USD/));
    await expect(take(list)).rejects.toEqual(refusal(/could be "Price \(USD\)"/));
  });
});

test("the summary names the columns and a first product", async () => {
  expect((await take(`Cost,EAN,Title,Price\n4,${A},Mug,9.99`)).summary).toBe(
    `list: codes from "EAN", names from "Title", prices from "Price". First product: ${A} "Mug" 9.99`,
  );
  expect((await take(`${A},Mug,9.99`, { columns: { code: 1, name: 2, price: 3 } })).summary).toMatch(
    /prices from column 3/,
  );
});

describe("headings on two levels", () => {
  test.each([
    ["EAN,Name,Price,\n,,Cost,Retail", "4,9.99"],
    ["EAN,Name,Prices,\n,,Buy,Sell", "4,9.99"],
    ["EAN,Name,Preis,\n,,EK,VK", "4,9.99"],
    [",,Cost,Retail\nEAN,Name,Price,Price", "4,9.99"],
    ["EAN,Name,Stock,Price\n,,(pcs),(pence)", "4,999"],
    ["EAN,Name,Stock,Price\n,,(pcs),per item", "4,9.99"],
  ])("%j", async (headings, prices) =>
    expect(await take(`${headings}\n${A},Mug,${prices}`)).toMatchObject(taken([`${A} Mug 9.99`])),
  );

  test.each(["EAN,Name,Price,\n,,North,South", "EAN,Name,Price\n,,Cost"])("%j is refused", (headings) =>
    expect(take(`${headings}\n${A},Mug,4`)).rejects.toEqual(
      refusal(/no column for the price.*"Price (North|Cost)"/),
    ),
  );

  test("a section's title is no second level", async () => {
    const { listed } = await take(`EAN,Name,Price,Group\n,,,Kitchen\n${A},Mug,4,`);
    expect(listed).toEqual([`${A} Mug 4.00`]);
  });
});

describe("codes", () => {
  test.each([",", ", ", "|", ";", " ", "\n", " / "])("several in a cell, parted by %j", async (mark) =>
    expect(await take(`Barcode,Name,Price\n"${A}${mark}${B}",Mug,1`)).toMatchObject(
      taken([`${A} Mug 1.00`, `${B} Mug 1.00`]),
    ),
  );

  test("several columns, but not that of the case", async () =>
    expect(
      await take(`Barcode,Barcode 2,GTIN-14,Case barcode,Name,Price\n${A},${B},10614141123459,${C},Mug,1`),
    ).toMatchObject(taken([`${A} Mug 1.00`, `${B} Mug 1.00`])));

  test("a placeholder is none", async () =>
    expect(await take(`EAN,UPC,Name,Price\n${A},N/A,Mug,1\n${B},N/A,Cup,2`)).toMatchObject(
      taken([`${A} Mug 1.00`, `${B} Cup 2.00`]),
    ));

  test("under SKU, where they never displace a row's own barcode", async () => {
    expect(await take(`SKU,Barcode,Name,Price\nM1,,Mug,1`)).toMatchObject(taken(["M1 Mug 1.00"]));
    expect(
      await take(`SKU,Barcode,Name,Price\n${B},,Cup,2\n${A},,Jug,3\nM1,${A},Mug,1\n${D},,X,4\n${D},,Y,5`),
    ).toMatchObject(
      taken(
        [`${B} Cup 2.00`, `${A} Mug 1.00`],
        /row 3: .*another price in row 4/,
        /row 6: .*both are left out/,
      ),
    );
  });

  test("a scanner's prefix that turns one into another is warned of", async () => {
    const { products } = await take(
      "code,name,price\n100,Cheddar,12\nA100,Screwdriver,6\nFF0100,Drill,89\nA7,Saw,9",
    );
    expect(prefixWarnings(products, scannerSchema.parse({ prefixes: ["A", "F", "FF"] }))).toEqual([
      expect.stringMatching(/"A" turns the code "A100" \(Screwdriver\) into "100" \(Cheddar\)/),
      expect.stringMatching(/"FF" turns the code "FF0100"/),
    ]);
  });
});

describe("a comma without quotation marks, before an unused column", () => {
  test.each([
    `Notes\n${A},Mug,9.99\n${B},Sofa,1,299.00`,
    `Notes\n${A},Mug,9.99,fragile\n${B},Sofa,1,299.00`,
    `Stock\n${A},Mug,9.99,3\n${B},Sofa,1,299.00`,
    `Aisle\n${A},Mug,9.99\n${B},Sofa,1,299`,
    `Notes\n${A},Mug,9\n${B},Sofa,12,50`,
    `Notes\n${A},Mug,9.99\n${B},Pack, 6,1.29`,
    `Stock,Notes\n${A},Mug,9.99,5\n${B},Sofa,1,299.00,2`,
    `Cost,Notes\n${A},Mug,9.99,4.00\n${B},Sofa,1,299.00,800.00`,
  ])("is refused in %j", (rest) =>
    expect(take(`Barcode,Name,Price,${rest}`)).rejects.toEqual(refusal(/row 3: .*quotation marks/)),
  );

  test.each([
    `Stock\n${A},Mug,9.99\n${B},Sofa,450,120`,
    `Stock\n${A},Mug,9,5.00\n${B},Sofa,450,120.00`,
    `Aisle\n${A},Mug,9.99,\n${B},Sofa,450,120`,
    `Cost,Notes\n${A},Mug,9.99,4.00\n${B},Sofa,450,300.00,heavy`,
    `Notes\n${A},Mug,9.99\n${B},Sofa,450,3 seats`,
  ])("is not seen in %j", async (rest) =>
    expect((await take(`Barcode,Name,Price,${rest}`)).listed[1]).toBe(`${B} Sofa 450.00`),
  );
});

test("a row that may have moved its cost under the price is warned of", async () =>
  expect(await take(`Barcode,Name,Cost,Price,Notes\n${A},Sofa, red,800.00,1500.00`)).toMatchObject(
    taken([`${A} Sofa 800.00`], /row 2: .*looks like a price too/),
  ));

describe("a price", () => {
  const priced = (price, { heading = "Price", ...settings } = {}, prices = {}) =>
    take(`EAN;Name;${heading}\n${A};Mug;${price}\n`, settings, prices);

  test.each([
    ["R 12,50", {}, { currency: "R" }, "12.50"],
    ["12:50", {}, {}, "12.50"],
    ["1 212:50 kr", { decimal: "comma" }, { currency: "SEK" }, "1212.50"],
    ["12€50", {}, {}, "12.50"],
    ["125:-", {}, {}, "125.00"],
    ["Rs. 120/-", {}, { currency: "₹" }, "120.00"],
    ["1 250,00 р.", {}, { currency: "₽" }, "1250.00"],
    ["1 250 руб. 50 коп.", {}, {}, "1250.50"],
    ["99=50", {}, {}, "99.50"],
    ["Fr. -.50", {}, {}, "0.50"],
    ["125.000", { heading: "Harga (Rp)" }, { decimals: 0 }, "125000"],
    ["125.000", {}, { decimals: 0, currency: "Rp" }, "125000"],
    ["$9.99", {}, { currency: "CAD" }, "9.99"],
    ["9.99 each", {}, {}, "9.99"],
    ["9.98999977", {}, {}, "9.99"],
    ["1299.98999", {}, {}, "1299.99"],
    ["Rp 125.000", {}, {}, "125000.00"],
    ["¥1,250", {}, { decimals: 0 }, "1250"],
    ["85p", {}, { currency: "£" }, "0.85"],
    ["99¢", {}, {}, "0.99"],
    ...["Price (¢)", "price_cents", "Price (p)", "Preis in Cent"].map((heading) => [
      "129",
      { heading },
      {},
      "1.29",
    ]),
    ["1,99 €/kg", {}, {}, "1.99/kg"],
    ["1.99 per lb", {}, { words: { weight: "lb" } }, "1.99/lb"],
    ["1.99", { heading: "Price per kg" }, {}, "1.99/kg"],
  ])("%j with %j and %j is %s", async (price, settings, prices, shown) =>
    expect(await priced(price, settings, prices)).toMatchObject(taken([`${A} Mug ${shown}`])),
  );

  test.each([
    ["85p", {}, {}, "Mug 0.85", /"85p" is taken as pence/],
    ["125.000", { decimal: "point" }, { decimals: 0 }, "Mug 125", /"125\.000" is taken as 125/],
    ["$9.99", {}, { currency: "pts" }, "Mug 9.99", /in \$, and would be shown in pts/],
    ["1.99/lb", {}, {}, "Mug /lb 1.99", /per lb.*prices\.words\.weight/],
  ])("%j with %j and %j is taken with a warning", async (price, settings, prices, product, warning) =>
    expect(await priced(price, settings, prices)).toMatchObject(taken([`${A} ${product}`], warning)),
  );

  test.each([
    ["$9.99", {}, { currency: "€" }, /in \$, and would be shown in €/],
    ["9.99 USD", {}, { currency: "CAD" }, /in USD/],
    ["9.99", { heading: "Price ($)" }, { currency: "€" }, /in \$/],
    ["9.99;GBP", { heading: "Price;Currency" }, { currency: "€" }, /in GBP/],
    ["85p", {}, { currency: "€" }, /in £/],
    ["Rp 125.000", { decimal: "point" }, { decimals: 0 }, /"Rp 125\.000" would be 125/],
    ["1.29", { heading: "Price (¢)" }, {}, /in hundredths/],
    ["1.2852", {}, {}, /more than 2 decimals/],
    ["=C2*1.19", {}, {}, /never calculated/],
    ["#N/A", {}, {}, /not an amount/],
  ])("%j with %j and %j is refused", (price, settings, prices, message) =>
    expect(priced(price, { ...settings, strict: true }, prices)).rejects.toEqual(refusal(message)),
  );

  test.each([
    "",
    "variable",
    "POA",
    "P.O.A.",
    "-",
    "n/a",
    "Call for price",
    "auf Anfrage",
    "from 5.00",
    "5.00 - 7.00",
    "£5 to £9",
    "på förfrågan",
    "时价",
  ])("%j leaves its row out", async (price) =>
    expect(await priced(`1\n${B};Sofa;${price}`)).toMatchObject(
      taken([`${A} Mug 1.00`], /row 3: "Sofa" has no fixed price/),
    ),
  );

  test("is per kilogram by its unit, unless that is of the pack's size", async () => {
    expect((await priced("2;kg", { heading: "Price;Unit" })).listed).toEqual([`${A} Mug 2.00/kg`]);
    expect((await priced("2;5;kg", { heading: "Price;Size;Unit" })).listed).toEqual([`${A} Mug 2.00`]);
  });
});

test.each([
  ["\n<html><body><table><tr><td>Barcode", /an HTML table/],
  ['<table border="1">', /an HTML table/],
  [
    '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table>',
    /XML Spreadsheet 2003/,
  ],
  ["%PDF-1.7", /a PDF file/],
  ['[{"code": 1}]', /a JSON file/],
])("the refusal of %j names its format", (contents, message) =>
  expect(take(contents)).rejects.toEqual(refusal(message)),
);

test("rows of delimiters after the last product count for nothing", async () =>
  expect(await take(`code,name,price\n1,A,2\n${",,\n".repeat(1_048_574)}`)).toMatchObject(
    taken(["1 A 2.00"]),
  ));
