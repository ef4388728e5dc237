import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { A, B, C, refusal, take, taken } from "./lists";
import { formattedRows, storedZip64, xlsx, zip } from "./workbooks";

const HEADINGS = ["Barcode", "Name", "Price"];

describe("a number format", () => {
  const priced = (value, format, prices = {}) =>
    take(xlsx([[HEADINGS, [A, "Mug", { value, format }]]]), {}, prices);

  test.each([
    [1.2852, "0.00", "1.29"],
    [1.005, 2, "1.01"],
    [9.98999977, 0, "9.99"],
    [129, "0\\.00", "1.29"],
    [1234.5, "#,##0.00\\ [$€-407]", "1234.50"],
    [125000, "#,##0", "125000.00"],
    [125000, '"Rp"\\ #"."##0', "125000.00"],
    [5, "#.##", "5.00"],
    [2.5, "# ?/?", "2.50"],
    [1234.5, "0.00E+00", "1234.50"],
    [9.99, '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)', "9.99"],
    [9.994, "0.00 EUR", "9.99"],
    [1.99, '0.00"/kg"', "1.99/kg"],
    [85, '0"p"', "0.85", /"85p" is taken as pence/],
    [9.99, "0", "10.00", /"10" is taken as the sheet displays it, though the cell has 9\.99/],
    [9.99, '"Now only "0.00', "9.99", /words from its number format/],
  ])("displays %d by %j as %s", async (value, format, price, ...warnings) =>
    expect(await priced(value, format)).toMatchObject(taken([`${A} Mug ${price}`], ...warnings)),
  );

  test("has a currency, unless it is the computer's own", async () => {
    await expect(priced(9.99, '"$"0.00', { currency: "€" })).rejects.toEqual(refusal(/in \$/));
    expect(await priced(9.99, 44, { currency: "€" })).toMatchObject(taken([`${A} Mug 9.99`]));
  });

  test.each([
    [0.1, 9, /"10%" is not an amount/],
    [1200, '0,"K"', /"1K" is not an amount/],
    [-2, "0.00;[Red]0.00", /negative/],
    [0.5347, 20, /a date or a time/],
  ])("that makes no price of %d is refused", (value, format, message) =>
    expect(priced(value, format)).rejects.toEqual(refusal(message)),
  );
});

test.each([
  [undefined, ""],
  [0, '<calcPr fullCalcOnLoad="1"/>'],
])("a formula whose result is %j was never calculated", (value, book) =>
  expect(take(xlsx([[HEADINGS, [A, "Mug", { value, formula: "1+1" }]]], { book }))).rejects.toEqual(
    refusal(/row 2: the price is a formula that was never calculated/),
  ),
);

test("a price that is merged above cost and retail is the retail one", async () => {
  const rows = [HEADINGS, [null, null, "Cost", "Retail"], [A, "Mug", 4, 9.99]];
  expect(await take(xlsx([{ rows, merges: ["A1:A2", "B1:B2", "C1:D1"] }]))).toMatchObject({
    ...taken([`${A} Mug 9.99`]),
    summary: expect.stringMatching(/sheet "S0".*prices from "Price Retail"/),
  });
});

test("a price's heading that is merged over a second column of prices is warned of", async () =>
  expect(await take(xlsx([{ rows: [HEADINGS, [A, "Mug", 4, 9.99]], merges: ["C1:D1"] }]))).toMatchObject(
    taken([`${A} Mug 4.00`], /column number 4 could/),
  ));

test("cells that are merged down share their value, whatever the merge covers", async () => {
  const rows = [HEADINGS, [A, "Tee", 9], [B, null, 1], [C]];
  expect(await take(xlsx([{ rows, merges: ["B2:B4", "C2:C1048576"] }]))).toMatchObject(
    taken([A, B, C].map((code) => `${code} Tee 9.00`)),
  );
});

describe("what is hidden", () => {
  const sheet = (name, heading, price, hidden) => ({
    name,
    hidden,
    rows: [
      ["Barcode", "Name", heading],
      [A, "Mug", price],
    ],
  });
  const columns = (...headings) =>
    xlsx([
      {
        rows: [
          ["Barcode", "Name", ...headings],
          [A, "Mug", 8.49, 9.99],
        ],
        hiddenColumns: [3],
      },
    ]);

  test("gives way to what is visible, unless it is named", async () => {
    const file = xlsx([sheet("Old", "Price", 8.49, true), sheet("New", "Price 2026", 9.99)]);
    expect(await take(file)).toMatchObject(taken([`${A} Mug 9.99`], /hidden sheet "Old".*catalog\.sheet/));
    expect(await take(file, { sheet: "old" })).toMatchObject(taken([`${A} Mug 8.49`]));
    expect(await take(columns("Price", "Price 2026"))).toMatchObject(
      taken([`${A} Mug 9.99`], /hidden column "Price"/),
    );
  });

  test("does not win over a visible price whose heading is not known", async () => {
    const file = xlsx([sheet("Old", "Price", 8.49, true), sheet("New", "Spring prices", 9.99)]);
    await expect(take(file)).rejects.toEqual(refusal(/"Old" is hidden, and "New"/));
    await expect(take(columns("Price", "Spring price"))).rejects.toEqual(
      refusal(/"Price" is hidden, and "Spring price"/),
    );
  });

  test("is taken with a warning where there is nothing else", async () => {
    expect(await take(xlsx([[["Notes"]], sheet("Data", "Price", 1, true)]))).toMatchObject(
      taken([`${A} Mug 1.00`], /hidden sheet/),
    );
    expect(await take(columns("Price", "Stock"))).toMatchObject(taken([`${A} Mug 8.49`], /hidden column/));
  });
});

test("a sheet with nothing but headings gives way to the list", async () =>
  expect((await take(xlsx([[HEADINGS], [HEADINGS, [A, "Mug", 2]]]))).listed).toEqual([`${A} Mug 2.00`]));

test("a sheet of offers is warned of", async () => {
  const offers = {
    name: "Offers",
    rows: [
      ["Barcode", "Offer price"],
      [A, 1],
    ],
  };
  expect(await take(xlsx([[HEADINGS, [A, "Mug", 2]], offers]))).toMatchObject(
    taken([`${A} Mug 2.00`], /sheet "Offers" could/),
  );
});

describe("ods", () => {
  const text = (words, more = "") =>
    `<table:table-cell office:value-type="string" ${more}><text:p>${words}</text:p></table:table-cell>`;
  const number = (value, shown, more = "") =>
    `<table:table-cell office:value-type="float" office:value="${value}" ${more}><office:annotation><text:p>was 3</text:p></office:annotation><text:p>${shown}</text:p></table:table-cell>`;
  const row = (...cells) =>
    `<table:table-row>${cells.join("")}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>`;
  const ods = (tables) =>
    zip({
      "content.xml": `<office:document-content><style:style style:name="off"><style:table-properties table:display="false"/></style:style>${tables}</office:document-content>`,
    });

  test("has displayed text, merged cells, and hidden sheets and columns", async () => {
    const file = ods(
      `<table:table table:name="Old" table:style-name="off">${row(...HEADINGS.map((heading) => text(heading)))}</table:table>` +
        '<table:table table:name="New"><table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>' +
        row(...[...HEADINGS, "Price"].map((heading) => text(heading))) +
        row(
          number(A, "4,01E+12"),
          text("Big<text:s/><text:span>mug</text:span>"),
          number(1, "1"),
          number(1234.499, "1.234,50 €", 'table:number-rows-spanned="2"'),
        ) +
        row(text(B), text("Cup"), "<table:table-cell/><table:covered-table-cell/>") +
        '<table:table-row table:number-rows-repeated="1048573"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>',
    );
    expect(await take(file)).toMatchObject(
      taken([`${A} Big mug 1234.50`, `${B} Cup 1234.50`], /hidden sheet "Old"/, /hidden column "Price"/),
    );
  });

  test("a cell that is repeated without end is refused", () =>
    expect(
      take(
        ods(
          `<table:table><table:table-row table:number-rows-repeated="999999999">${text("x")}</table:table-row></table:table>`,
        ),
      ),
    ).rejects.toEqual(refusal(/limit of 200000 rows/)));
});

test("a workbook with a Zip64 directory, stored parts and a comment is read", async () => {
  const parts = Object.entries(unzipSync(xlsx([[HEADINGS, [A, "Mug", 2]]])));
  expect(await take(storedZip64(parts))).toMatchObject(taken([`${A} Mug 2.00`]));
});

describe("limits", () => {
  const sheetWith = (moreRows) => xlsx([{ rows: [HEADINGS, [A, "Mug", 2]], moreRows }]);

  test("empty formatted rows count for nothing, down to the last", async () => {
    const last = `<row r="1048576"><c r="A1048576"><v>${B}</v></c><c r="B1048576" s="0"/><c><v>7</v></c></row>`;
    expect(await take(sheetWith(formattedRows(3, 20_000) + last))).toMatchObject(
      taken([`${A} Mug 2.00`, `${B}  7.00`], /row 1048576: .*no name/),
    );
  });

  test.each([
    [() => xlsx([[HEADINGS]]).subarray(0, 400), /cannot be read as xlsx/],
    [() => sheetWith("<row><c><v>1</c></row>"), /cannot be read as xlsx/],
    [() => zip({ "xl/workbook.xml": "<a/>" }, 2 ** 29), /limit of 256 MB/],
    [() => zip({ "xl/workbook.xml": `<a>${" ".repeat(100_000)}</a>` }, 10), /cannot be read as xlsx/],
    [() => zip({ "xl/workbook.bin": "" }), /an xlsb file/],
    [() => zip({ "prices.csv": "" }), /a zip file/],
    [() => sheetWith('<row><c r="A9999999"><v>1</v></c></row>'), /limit of 200000 rows/],
    [
      () => sheetWith(Array.from({ length: 5100 }, (_, n) => `<c r="ALL${n + 3}"><v>1</v></c>`).join("")),
      /limit of 5000000 cells/,
    ],
  ])("refusal %#", (file, message) => expect(take(file())).rejects.toEqual(refusal(message)));
});
