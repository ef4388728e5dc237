import iconv from "iconv-lite";
import { readFileSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { canonicalCode } from "../../../host/catalog/codes";
import { readCatalog } from "../../../host/catalog/file";
import { catalogSchema, pricesSchema } from "../../../host/config/prices-schema";
import { ROOT, scratch } from "../../support/cli";
import { refusal } from "./lists";

const HEADER = "code,name,price\n";
const CLEAN = `${HEADER}4006381333931,Käse,1.29\n036000291452,"Tissues, soft",1234.50\n04252614,Gum,2.00\n`;
const PRODUCTS = [
  ["4006381333931", "Käse", 129],
  ["036000291452", "Tissues, soft", 123450],
  ["042100005264", "Gum", 200],
];

function read(contents, settings = {}, prices = {}) {
  const catalog = catalogSchema.parse({ file: scratch()("prices", contents), ...settings });
  return readCatalog(catalog, ".", pricesSchema.parse(prices));
}

async function products(...args) {
  return (await read(...args)).products.map(({ code, name, price }) => [canonicalCode(code), name, price]);
}

describe("text files", () => {
  const headed = (header) => CLEAN.replace(HEADER, `${header}\n`);
  test.each([
    ["clean", CLEAN],
    ["a byte-order mark and CR LF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}\x1a`],
    ["UTF-16 with tabs", iconv.encode(CLEAN.replace(/,(?! )/g, "\t"), "utf16")],
    ["UTF-16 without a mark", iconv.encode(CLEAN, "utf16be")],
    ["a German export", readFileSync(`${ROOT}test/fixtures/catalog/german-export.csv`)],
    ["spaces after commas", CLEAN.replace(/,(?! )/g, ", ")],
    ["French", headed("Code-barres,Désignation,Prix de vente TTC (€)")],
    ["Spanish", headed("CÓDIGO DE BARRAS,Descripción,PVP")],
    ["Chinese", headed("商品条码,商品名称,零售价(元)")],
    ["English", headed("EAN/UPC,Product Name,Unit_Price")],
    ["repeated headings and a footer", `${CLEAN}\n${HEADER}3 products\n,Total,1237.79\n`],
    ["a total under the codes", `${CLEAN}Total,,1237.79\n`],
    ["a total of every column", `${CLEAN.replace(/^(?=.)/gm, ",")}Total,4042385876,,1237.79\n`],
    ["a stray zero byte", CLEAN.replace("Käse", "Käse\0")],
    ["a repeated row", `${CLEAN}0036000291452,Tissues,1234.5\n`],
    ["codes kept as text", CLEAN.replace(/^(\d+)/gm, '="$1"')],
    [
      "codes with number formats",
      CLEAN.replace("4006381333931", '"4,006,381,333,931"').replace("036000291452", "36000291452.0"),
    ],
    [
      "a code with all its digits in scientific notation",
      CLEAN.replace("4006381333931", "4.006381333931E+12"),
    ],
  ])("%s", async (_, contents) => expect(await products(contents)).toEqual(PRODUCTS));

  test("code pages are named, found by Chinese headings, or warned of", async () => {
    const russian = iconv.encode(`${HEADER}1,Сыр,2\n`, "cp1251");
    expect(await read(russian, { encoding: "cp1251" })).toMatchObject({
      products: [{ name: "Сыр" }],
      warnings: [],
    });
    expect((await read(russian)).warnings).toEqual([expect.stringMatching(/cp1252.*catalog\.encoding/)]);
    expect(await products(iconv.encode("条码,品名,售价\n1,牛奶,2\n", "gbk"))).toEqual([["1", "牛奶", 200]]);
  });

  test("one stray byte leaves the rest of UTF-8 as it is", async () => {
    const bytes = Buffer.concat([
      Buffer.from(`${HEADER}1,Crème brûlée,2\n2,`),
      Buffer.from("\xe4,3", "latin1"),
    ]);
    expect((await products(bytes))[0]).toEqual(["1", "Crème brûlée", 200]);
  });

  test("columns are named by heading, or by number with or without headings", async () => {
    expect(await products(headed("code,Vara,Pris"), { columns: { name: "vara", price: "Pris" } })).toEqual(
      PRODUCTS,
    );
    for (const contents of [headed("a,b,c"), CLEAN.replace(HEADER, "")])
      expect(await products(contents, { columns: { code: 1, name: 2, price: 3 } })).toEqual(PRODUCTS);
  });

  test.each([
    ["4.00638E+12,A,1", /row 2: .*"4\.00638E\+12".*lost digits/],
    ["4006380000000,A,1", /row 2: .*rounded/],
    [`${"x".repeat(65)},A,1`, /row 2: .*64 bytes/],
    ["036000291452,A,1\n\n36000291452,B,2", /row 4: .*two prices: 2\.00 here and 1\.00 in row 2/],
    ["04252614,A,1\n042100005264,B,2", /row 3: .*two prices/],
    ["1,A,1,29", /row 2: .*more cells/],
    ["1,Pack, 6,1.29", /row 2: .*more cells/],
    ['1,"Pizza,1.00\n2,Sub 12" long,2.00', /row 2: .*quotation mark/],
    ['1,A,1\n2,"B,2\n3,C,3', /row 3: .*never closed/],
    ["1,A,€1\n2,B,$2", /row 3: .*one currency/],
    ["1,A,x\n2,B,-1", /row 2: .*not an amount.*\n.*row 3: .*negative/],
    ["", /no products/],
    ["1,A,x\n".repeat(60), /row 51: .*\n.*and 10 more/],
    ["1,A,1\n".repeat(200_000), /limit of 200000 rows/],
  ])("refusal %#", (rows, message) => expect(read(HEADER + rows)).rejects.toEqual(refusal(message)));

  test.each([
    ["", /empty/],
    ["List\ncode;name;Cost price\n1;A;1", /row 2: there is no column for the price among .*"Cost price"/],
    ["code,name,Price,Sale price\n1,A,2,1", /"Price" \(column 3\) or "Sale price" \(column 4\)/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /xls file/],
  ])("the file %j is refused", (contents, message) =>
    expect(read(contents)).rejects.toEqual(refusal(message)),
  );

  test("a file above the limit is refused unread", async () => {
    const file = scratch()("prices.csv", CLEAN);
    truncateSync(file, 33 * 2 ** 20);
    await expect(read("", { file })).rejects.toEqual(refusal(/limit of 32 MB/));
  });

  test("what is doubtful but harmless is a warning", async () => {
    const { warnings } = await read(
      `${HEADER}4006381333932,A,1\n,Loose,1\n2,,1\n3,C,0\n02345673,D,1\n023456000073,E,2\n`,
    );
    expect(warnings).toEqual(
      [
        /row 2: .*check digit/,
        /row 3: .*no code/,
        /row 4: .*no name/,
        /row 5: .*price of 0/,
        /row 6: .*row 7/,
      ].map((text) => expect.stringMatching(text)),
    );
  });
});

describe("prices", () => {
  const priced = (price, ...settings) => products(`code;name;price\n1;A;${price}\n`, ...settings);

  test.each([
    ...["1234.5", "1,234.50", "1.234,50", "1 234,50", "1\u202f234,5", "1'234.50", "1234.5000", "+1234,50"],
    ...[
      "€1234.50",
      "1234,50 €",
      "EUR 1.234,50",
      "US$1,234.50",
      "Fr. 1234.50",
      "1234,50 zł",
      "￥１２３４．５",
    ],
    "1234.4999999999998",
    "1,23450E+03",
  ])("%j is 1234.50", async (price) => expect(await priced(price)).toEqual([["1", "A", 123450]]));

  test.each([
    ["5,-", {}, {}, 500],
    [".99", {}, {}, 99],
    ["0.990", {}, {}, 99],
    ["1.234", { decimal: "comma" }, {}, 123400],
    ["1.230", { decimal: "point" }, {}, 123],
    ["1,234,567", {}, { decimals: 0 }, 1234567],
    ["1.234", { decimal: "point" }, { decimals: 3 }, 1234],
  ])("%j with %j and %j is %i", async (price, settings, prices, amount) =>
    expect(await priced(price, settings, prices)).toEqual([["1", "A", amount]]),
  );

  test.each([
    ["1.234", {}, /row 2: .*two ways.*catalog\.decimal/],
    ["1,234", {}, /two ways/],
    ["1.29", { decimal: "comma" }, /decimal comma/],
    ["0.999", {}, /more than 2 decimals/],
    ["1000000.00", {}, /limit of 999999\.99/],
    ...["-1.29", "1.29-", "(1.29)", "€-1.29"].map((price) => [price, {}, /negative/]),
    ...["1²⁹", "2 for 3", "1.29/100g", "10%", "1E3", "1.23E+03", "01. Feb"].map((price) => [
      price,
      {},
      /not an amount/,
    ]),
    ...["1 29", "1.2.3", "12,34,5"].map((price) => [price, {}, /not a number/]),
  ])("%j with %j is refused", (price, settings, message) =>
    expect(priced(price, { ...settings, strict: true })).rejects.toEqual(refusal(message)),
  );
});

describe("workbooks", () => {
  const HEADINGS = ["EAN", "Name", "Price"];
  const ROWS = [
    ["Prices"],
    [],
    HEADINGS,
    [4006381333931, "Käse", 0.43 * 3],
    [36000291452, "Tissues, soft", "1.234,50 €"],
    [4252614, "Gum", 2],
  ];
  const workbook = (...sheets) =>
    writeXlsxFile(sheets.map((data, n) => ({ data, sheet: `S${n}` }))).toBuffer();

  test("numbers stay exact, and the sheet with the list is found", async () => {
    expect(await products(await workbook([["Notes"]], ROWS), { decimal: "comma" })).toEqual(PRODUCTS);
    expect(await products(await workbook([HEADINGS, [10614141123459, "A", 1.1 + 2.2]]))).toEqual([
      ["10614141123459", "A", 330],
    ]);
  });

  test("of two lists one must be named", async () => {
    const file = await workbook([HEADINGS, [1, "A", 1]], ROWS);
    await expect(read(file)).rejects.toEqual(refusal(/"S0", "S1".*catalog\.sheet/));
    await expect(read(file, { sheet: "S9" })).rejects.toEqual(refusal(/no sheet S9/));
    for (const sheet of ["s1", 2]) expect(await products(file, { sheet })).toEqual(PRODUCTS);
  });

  test.each([
    [[1234567890123456, "A", 1], /row 4: .*15 digits/],
    [[1, "A", { value: new Date(Date.UTC(2024, 1, 1)), format: "dd.mm.yyyy" }], /row 4: .*date/],
    [[1, "A", 1.234], /row 4: .*more than 2 decimals/],
  ])("%j is refused", async (row, message) =>
    expect(read(await workbook([["Title"], [], HEADINGS, row]), { strict: true })).rejects.toEqual(
      refusal(message),
    ),
  );
});
