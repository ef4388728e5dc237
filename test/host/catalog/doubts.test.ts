// Lists that are sound as they stand, and may still not hold what the shopper pays.
import { describe, expect, test } from "vitest";
import { A, B, C, refusal, take, taken } from "./lists";
import { xlsx } from "./workbooks";

describe("a price that a comma may have parted", () => {
  const listOf = (rest) => `Barcode,Name,Price,${rest}`;

  test.each([
    [`Stock,Notes\n${A},Mug,$9.99,4\n${B},Sofa,$1,299,2`, "$1,299"],
    [`Stock\n${A},Mug,9.99,\n${B},Sofa,1,299`, "1,299"],
    [`Weight\n${A},Sofa,1,299.00`, "1,299.00"],
    [`Category\n${A},Mug,9,99`, "9,99"],
    [`Category,Notes\n${A},Mug,9.99,Kitchen,\n${B},Sofa,1,299,Living`, "1,299"],
  ])("is warned of in %j", async (rest, whole) =>
    expect((await take(listOf(rest))).warnings).toEqual([expect.stringContaining(`If it is "${whole}"`)]),
  );

  test("is warned of however many other warnings there are", async () => {
    const { warnings } = await take(listOf(`Stock\n${",Loose,1.50,\n".repeat(60)}${B},Sofa,1,299`));
    expect(warnings[0]).toMatch(/row 62: .*"1,299"/);
  });

  test("is refused where it would leave a cost far above the price", () =>
    expect(take(listOf(`Cost\n${A},Mug,9.99,\n${B},Sofa,1,299.00`))).rejects.toEqual(
      refusal(/row 3: .*quotation marks/),
    ));

  test.each([
    `Wholesale\n${A},Sofa,450,300.00`,
    `Width cm\n${A},Sofa,450,180.50`,
    `Stock\n${A},Sofa,450,120\n${B},Mug,9.99,3\n${C},Cup,5,12`,
  ])("is not seen in %j", async (rest) => {
    const { listed, warnings } = await take(listOf(rest));
    expect([listed[0], warnings]).toEqual([`${A} Sofa 450.00`, []]);
  });

  test.each([`Notes\n${A},Wine,9.99\n${B},Port,25,2015`, `Aisle\n${A},Wine,9.99\n${B},Port,25,7`])(
    "does not refuse %j",
    async (rest) =>
      expect(await take(listOf(rest))).toMatchObject(taken([`${A} Wine 9.99`, `${B} Port 25.00`], /row 3/)),
  );

  test("has no decimal comma where the mark is set to a point", async () => {
    const list = listOf(`Description\n${A},Shoe,90,42`);
    await expect(take(list)).rejects.toEqual(refusal(/row 2/));
    expect(await take(list, { decimal: "point" })).toMatchObject(taken([`${A} Shoe 90.00`]));
  });
});

describe("a column under a heading that says nothing of prices", () => {
  const listOf = (heading, value) => `EAN;Name;Price;${heading}\n${A};Mug;9.99;${value}`;

  test.each(["Leeds", "Shelf", "2028"])("%j is named if its figures go with the prices", async (heading) =>
    expect(await take(listOf(heading, "10.49"))).toMatchObject(
      taken([`${A} Mug 9.99`], new RegExp(`"${heading}" could .*catalog\\.columns\\.price`)),
    ),
  );

  test.each([
    ["Shelf", "7"],
    ["Leeds", "120.00"],
    ["VAT", "10.00"],
    ["Length", "12.50"],
    ["Sell by", "01.02.2028"],
  ])("%j with %j is not", async (heading, value) =>
    expect(await take(listOf(heading, value))).toMatchObject(taken([`${A} Mug 9.99`])),
  );
});

describe("a title", () => {
  const under = (title, settings = {}) =>
    take(`${title}\nEAN;Name;Price\n${A};Mug;129`, settings, { currency: "€" });

  test.each([
    ["Price list (all prices in cents)", /may be in cents/],
    ["All prices exclude VAT", /may be without tax/],
    ["Preise zzgl. 19% MwSt", /may be without tax/],
    ["Prices in USD", /may be in USD/],
    [";;Cost", /may be for the trade/],
  ])("%j is warned of, until the column is named", async (title, warning) => {
    expect(await under(title)).toMatchObject(taken([`${A} Mug 129.00`], warning));
    expect((await under(title, { columns: { price: "Price" } })).warnings).toEqual([]);
  });

  test.each(["Prices in EUR incl. VAT", "Prices in March", "Smith's Trade Centre"])(
    "%j is not",
    async (title) => expect(await under(title)).toMatchObject(taken([`${A} Mug 129.00`])),
  );

  test("may be the sheet's name", async () => {
    const rows = [
      ["EAN", "Name", "Price"],
      [A, "Mug", 4],
    ];
    expect(await take(xlsx([{ name: "Cost", rows }]))).toMatchObject(taken([`${A} Mug 4.00`], /"Cost"/));
  });
});

test.each([
  ["Per", "100", /"Per" says that the price is for 100/],
  ["Valid to", "2027-01-31", /valid to "2027-01-31", which is not today/],
  ["Valid to", "2027-06-30", /its price is over on 2027-07-01/],
])("%j with %j is warned of", async (heading, value, warning) =>
  expect(await take(`EAN;Name;Price;${heading}\n${A};Screw;12.00;${value}`)).toMatchObject(
    taken([`${A} Screw 12.00`], warning),
  ),
);

test("headings that change within the list refuse it", () =>
  expect(take(`EAN,Name,Cost,Price\n${A},Mug,4,9\nEAN,Name,Price,Cost\n${B},Cup,5,2`)).rejects.toEqual(
    refusal(/row 3: it has headings again, with "Cost"/),
  ));

test.each([
  ["Price;Unit price;Unit", "Cheese;2.00;10.00;kg", "Cheese 2.00"],
  ["Preis;Grundpreis;Einheit", "Tee;2,00;20,00;kg", "Tee 2.00"],
  ["Price;Unit", "Rice 5kg;8.00;kg", "Rice 5kg 8.00"],
  ["Unit price;Unit", "Figs;8.00;kg", "Figs 8.00/kg"],
])("the unit in %j, with %j, gives %j", async (headings, cells, product) =>
  expect((await take(`EAN;Name;${headings}\n${A};${cells}`)).listed).toEqual([`${A} ${product}`]),
);

describe("a further column of barcodes never refuses the list", () => {
  const listWith = (first, second) =>
    take(`Barcode,Name,Price,Other barcode\n${A},Mug,2,${first}\n${B},Cup,3,${second}`);
  const products = [`${A} Mug 2.00`, `${B} Cup 3.00`];

  test.each([
    ["0", "0"],
    [C, C, /both are left out/],
    [B, "", /another price in row 3/],
    ["4.01235E+12", "", /a further code of "Mug" is left out/],
  ])("with %j and %j", async (first, second, ...warnings) =>
    expect(await listWith(first, second)).toMatchObject(taken(products, ...warnings)),
  );
});
