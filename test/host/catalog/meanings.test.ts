// Lists whose figures are read easily, and mean something else than the price of one piece today.
import { describe, expect, test } from "vitest";
import { WORDS } from "../../../host/catalog/headings";
import { checker } from "../../shared/prices/checker";
import { A, B, C, D, refusal, take, taken } from "./lists";
import { xlsx } from "./workbooks";

const NUMBERED = { columns: { code: 1, name: 2, price: 3 } };
const listed = async (...args) => (await take(...args)).listed;

async function scanned(contents, codes, { settings, scanner } = {}) {
  const { products, unpriced } = await take(contents, settings);
  const { scan } = checker({ products: [...products, ...unpriced], scanner });
  return codes.map(scan);
}

test("a word has one term in all languages", () => {
  const terms = new Map(WORDS);
  expect(WORDS.filter(([word, term]) => word === "" || terms.get(word) !== term)).toEqual([]);
});

test.each([
  ["CODIGO BARRA;DESCRIPCION;PRECIO COMPRA S/IVA;PRECIO VENTA C/IVA", "2.50"],
  ["条码;名称（必填）;进货价（必填）;销售价（必填）", "2.50"],
  ["SKU;Ürün Adı;Alış Fiyatı;Satış Fiyatı", "2.50"],
  ["UPC/EAN CODE;ITEM NAME;PUR.PRICE;SELLING", "2.50"],
  ["BARKOD;NAZIV PROIZVODA;SIDRENA CIJENA NA 2.5.2025;MALOPRODAJNA CIJENA", "2.50"],
  ["ברקוד;שם מוצר;כמות;מחיר (₪)", "2.50"],
  ["MAINUPC;ITEMNAME;Cost;ItemPrice", "2.50"],
  ["Code à barres;Полное название;EK;Endpreis", "2.50"],
])("the headings %j need no setting", async (headings, price) =>
  expect(await take(`${headings}\n${A};Mug;1,50;2,50\n`)).toMatchObject(taken([`${A} Mug ${price}`])),
);

test("a list without a price is refused with all its headings", () => {
  const headings = Array.from({ length: 30 }, (_, n) => `Field ${n}`);
  return expect(take(`EAN,Name,${headings}\n`)).rejects.toEqual(refusal(/"Field 0", .*"Field 29"/));
});

test("columns beyond the limit are named as the reason", async () => {
  const more = ",x".repeat(1100);
  expect(await take(`EAN,Name,Price${more}\n${A},Mug,2.00${more}\n`)).toMatchObject(
    taken([`${A} Mug 2.00`], /1103 columns.*limit of 1000/),
  );
  await expect(take(`EAN,Name${more},Price\n`)).rejects.toEqual(refusal(/limit of 1000 columns/));
});

describe("the delimiter", () => {
  test.each([
    `${A};Textmarker;1,29;0,80\n`,
    `${A}\tTextmarker\t1,29\t0,80\n${B}\t\t\t\n`,
    `${A},Textmarker,1.29,a|b|4|c\n${B},,,\n`,
    `${A},Textmarker,1.29,a;b;4;c\n`,
  ])("of %j is found by its shape", async (contents) =>
    expect(await listed(contents, NUMBERED)).toEqual([`${A} Textmarker 1.29`]),
  );

  test("is that of most rows, even where the first has more of another", async () => {
    const contents = `A1,a;b;7;c,1.29\nA2,Tea,2.00\nA3,Jam,3.00\n`;
    expect((await listed(contents, NUMBERED))[0]).toBe("A1 a;b;7;c 1.29");
  });

  test("can be named", async () =>
    expect(await listed("A1,a;b;7,1.29\n", { ...NUMBERED, delimiter: "comma" })).toEqual(["A1 a;b;7 1.29"]));
});

describe("a list without headings", () => {
  test("is read if it is Gertec's, or has only three columns", async () => {
    expect(await take(`${A}|GOIABADA 300G|7,49|12|\r\n${B}|FUBA|3,20|13|\r\n`)).toMatchObject(
      taken([`${A} GOIABADA 300G 7.49`, `${B} FUBA 3.20`]),
    );
    expect(await listed(`${A},Mug,2.50\n`)).toEqual([`${A} Mug 2.50`]);
    await expect(take(`${A};Mug;2,50;1,10\n`)).rejects.toEqual(refusal(/catalog\.columns/));
  });

  test("is refused where most rows do not fit that order", () =>
    expect(take(`${A},Mug,2.50\n${B},3,Cup\n${C},4,Jug\n`)).rejects.toEqual(
      refusal(/no column for the code/),
    ));

  test("is warned of where it has a second price", async () =>
    expect(await take(`${A}|Mug|7,49|6,99|\n`)).toMatchObject(
      taken([`${A} Mug 7.49`], /column number 4 could/),
    ));
});

describe("a file that ends without a line end", () => {
  const ending = (last, prices = ["24.95", "31.50"]) =>
    take(`code,name,price\n${prices.map((price, n) => `${n + 1},Tea,${price}\n`).join("")}9,Oven,${last}`);

  test.each(["15", "150.", "150.9"])("in %j is refused as cut", (last) =>
    expect(ending(last)).rejects.toEqual(refusal(/row 4: .*cut off/)),
  );

  test.each([
    ["150.95", undefined],
    ["15\n", undefined],
    ["15", ["24", "31"]],
  ])("in %j after %j is whole", async (last, prices) =>
    expect((await ending(last, prices)).warnings).toEqual([]),
  );

  test("is warned of where only most prices are longer", async () =>
    expect((await ending("15", ["24.95", "31.5", "8"])).warnings).toEqual([
      expect.stringMatching(/cut off/),
    ]));

  test("is refused where the last row stops before its other cells", () =>
    expect(take("code,name,price,stock\n1,A,200,1\n2,B,300,1\n3,C,15")).rejects.toEqual(refusal(/cut off/)));
});

describe("a price", () => {
  test("that is padded with zeros is in cents, unless a setting says otherwise", async () => {
    const contents = `${A}|Soap|   0000000450\n${B}|Flour|   0000001200\n`;
    expect(await take(contents, NUMBERED)).toMatchObject(
      taken([`${A} Soap 4.50`, `${B} Flour 12.00`], /cents/),
    );
    expect(await take(contents, { ...NUMBERED, cents: false })).toMatchObject(
      taken([`${A} Soap 450.00`, `${B} Flour 1200.00`]),
    );
    expect(await listed(contents, NUMBERED, { decimals: 0 })).toEqual([`${A} Soap 450`, `${B} Flour 1200`]);
    expect(await listed(`${A}|Soap|0004.50\n${B}|Flour|0012\n`)).toEqual([
      `${A} Soap 4.50`,
      `${B} Flour 12.00`,
    ]);
  });

  test.each([
    ["Upc,Name,qty,cents,cost_cents", "1,199,90", "2,500,90"],
    ["EAN,Name,Price qty,Price", "1,1.99", "3,5.00"],
    ["EAN,Name,Per,Price", "1,1.99", "2,5.00"],
    ["EAN,Name,Per,Price", "1,1.99", "5,5.00"],
    ["EAN,Name,Price", "1.99", "2 for 5.00"],
  ])("for several under %j is not shown as that of one", async (headings, one, several) =>
    expect(await scanned(`${headings}\n${A},Tonic,${one}\n${B},Cola,${several}\n`, [A, B])).toEqual([
      "Tonic Price 1.99",
      "Ask at the till",
    ]),
  );

  test("beside a quantity that is mostly 1 is warned of", async () => {
    const contents = `EAN,Name,Qty,Price\n${A},Tonic,1,2.00\n${B},Cola,2,5.00\n`;
    expect((await take(contents)).warnings).toEqual([expect.stringMatching(/row 3: "Qty" may say .* for 2/)]);
    expect(await listed(contents, { columns: { pieces: "Qty" } })).toEqual([`${A} Tonic 2.00`]);
  });

  test("with too many decimals is rounded half up, unless that would change it much", async () => {
    const rows = [1397.949, 1.005, 0.004].map((price, n) => [[A, B, C][n], "Tea", price]);
    expect(await take(xlsx([[["EAN", "Name", "Price"], ...rows]]))).toMatchObject(
      taken([`${A} Tea 1397.95`, `${B} Tea 1.01`], /rounded to 1397\.95.*2 rows/, /row 4: .*left out/),
    );
    await expect(take(`EAN,Name,Price\n${A},Tea,12.50\n`, {}, { decimals: 0 })).rejects.toEqual(
      refusal(/prices\.decimals/),
    );
  });
});

describe("an offer, on 15 June 2027", () => {
  const ROWS = `${A};Oil;9;7;2027-07-01;2027-07-31\n${B};Rice;9;7;01.06.2027;\n${C};Tea;9;7;2027-01-01;2027-01-31\n${D};Jam;;7;;\n`;
  const PRICES = [`${A} Oil 9.00`, `${B} Rice 7.00`, `${C} Tea 9.00`, `${D} Jam 7.00`];

  test.each([
    "Regular price;Sale price;Promo start;Promo end",
    "Regular price;Sale price;From;To",
    "Regular price;Sale price;Discount from;Discount until",
    "Price;Sale price;Sale start;Sale end",
    "Precio;Oferta;Desde;Hasta",
    "Preis;Aktionspreis;Aktion von;Aktion bis",
  ])("keeps to its dates under %j", async (headings) =>
    expect(await take(`EAN;Name;${headings}\n${ROWS}`)).toMatchObject(taken(PRICES, /starts on 2027-07-01/)),
  );

  test("has columns that can be named, and a wrong name is refused", async () => {
    const columns = { price: "a", salePrice: "b", saleStart: "c", saleEnd: 6 };
    expect(await listed(`EAN;Name;a;b;c;d\n${ROWS}`, { columns })).toEqual(PRICES);
    await expect(take(`EAN;Name;a;b;x;d\n${ROWS}`, { columns })).rejects.toEqual(
      refusal(/columns\.saleStart/),
    );
  });

  test("that is the list's only price is left out on other days", async () =>
    expect(
      await listed(`EAN;Name;PVP;Oferta;Desde;Hasta\n${ROWS}`, { columns: { price: "Oferta" } }),
    ).toEqual([`${B} Rice 7.00`, `${D} Jam 7.00`]));

  test("without dates counts only where the usual price is empty", async () =>
    expect(await take(`EAN;Name;Price;SpecialPrice\n${A};Oil;9;\n${B};Jam;;7\n`)).toMatchObject(
      taken([`${A} Oil 9.00`, `${B} Jam 7.00`]),
    ));

  test("for several pieces is not the price of one", async () =>
    expect(await listed(`EAN;Name;PVP;Oferta;Llevando;Hasta\n${A};Jam;9;7;2 unidades;2030-01-01\n`)).toEqual([
      `${A} Jam 9.00`,
    ]));

  test("whose dates have unknown headings is not said to have none", async () =>
    expect((await take(`EAN;Name;Regular price;Sale price;X1;X2\n${ROWS}`)).warnings).toEqual([
      expect.stringMatching(/on any day\. If its dates are in "X1" and "X2"/),
    ]));

  test("takes no countries for dates", async () =>
    expect(await take(`EAN;Name;Price;From\n${A};Figs;9;Spain\n`)).toMatchObject(taken([`${A} Figs 9.00`])));
});

test.each([
  ["Quantity;Unit;UnitPrice", "Beef", "1.00 kg;kg;9.49", "/kg"],
  ["Quantity;Unit;UnitPrice", "Flour 1kg", "1.00 kg;kg;9.49", ""],
  ["Quantity;Unit;UnitPrice", "Tea", "0.25 kg;kg;37.96", ""],
  ["Quantity;Unit", "Beef", "13.5;kg", "/kg", /may be sold by weight or as a pack/],
  ["Size;Unit", "Beef", "1;kg", "/kg", /shown for one kg/],
  ["Size;Unit", "Flour", "5;kg", ""],
  ["Unit", "Rice 5 kg", "kg", "", /shown for the pack/],
  ["Sold by weight (Y/N)", "Beef", "Y", "/kg"],
  ["bIsWeighted", "Salmon", "1", "/kg"],
  ["Weighted average cost", "Mug", "1", ""],
  ["שקיל", "Salmon", "1", "/kg"],
  ["Sold by weight", "FLOUR-WHITE-5KG", "Y", "", /shown for the pack/],
  ["Sold by weight", "Turkey 4-5kg", "Y", "/kg"],
  ["Sold by weight;Unit", "Flour", "N;kg", ""],
  ["Note", "SALAME MILAN XKG", "", "/kg"],
  ["Note", "QUESO X KG LA LOMA", "", "/kg"],
  ["Note", "YERBA 2 X KG", "", ""],
  ["Note", "BANANA KG", "", "/kg", /shown for one kg/],
  ["Note", "Senf Meier & Co. KG", "", ""],
  ["Note", "Tea 250g (37.96/kg)", "", ""],
])("under %j, %j with %j is priced %j", async (headings, name, cells, per, ...warnings) => {
  const { listed, warnings: said } = await take(`EAN;Name;Price;${headings}\n${A};${name};9.49;${cells}\n`);
  const doubts = said.filter((text) => !text.includes("could hold"));
  expect({ listed, warnings: doubts }).toEqual(taken([`${A} ${name} 9.49${per}`], ...warnings));
});

test("the unit and the weighed flag can be named", async () => {
  const contents = `EAN;Name;Price;a;b\n${A};Beef;9;kg;\n${B};Ham;8;;1\n${C};Mug;7;pc;0\n`;
  expect(await listed(contents, { columns: { unit: "a", weighed: "b" } })).toEqual([
    `${A} Beef 9.00/kg`,
    `${B} Ham 8.00/kg`,
    `${C} Mug 7.00`,
  ]);
});

describe("codes", () => {
  const BARS = ["0007123400561", "0007123400562", "0007123400563"]
    .map((code) => `${code},Bar,2.75\n`)
    .join("");

  test("that are listed without their check digit are found with it", async () => {
    const contents = `UPC,Name,Price\n${BARS}`;
    const found = (checkDigits) => scanned(contents, ["071234005611"], { settings: { checkDigits } });
    expect([await found(), await found("missing"), await found("listed")].flat()).toEqual([
      "Bar Price 2.75",
      "Bar Price 2.75",
      "Not found",
    ]);
    expect((await take(contents)).warnings).toEqual([expect.stringMatching(/lack their check digit/)]);
    expect((await take(contents, { checkDigits: "missing" })).listed[0]).toBe("071234005611 Bar 2.75");
  });

  test("of eight digits are completed as such", async () =>
    expect(
      (await take("EAN,Name,Price\n9638507,Water,1\n", { checkDigits: "missing" })).products[0].code,
    ).toBe("96385074"));

  test("with a wrong check digit among whole ones are only warned of", async () =>
    expect((await take(`EAN,Name,Price\n${A},Mug,1\n071234005612,Bar,2\n`)).warnings).toEqual([
      expect.stringMatching(/wrong check digit/),
    ]));

  test.each(["2000317000000", "0000002000317", "0000000000317"])(
    "of a scale's item may be filled with zeros, as %s",
    async (code) => {
      const scanner = { inStore: [{ prefixes: [20], layout: "IIIIIVVVVV", value: "weight" }] };
      expect(await scanned(`EAN,Name,Price\n${code},Cheese,120\n`, ["2000317002504"], { scanner })).toEqual([
        "Cheese 0.250 kg Price 30.00",
      ]);
    },
  );
});

describe("bad rows", () => {
  const good = (count) => Array.from({ length: count }, (_, n) => `G${n},Tea,1\n`).join("");
  const bad = (count) => Array.from({ length: count }, (_, n) => `B${n},Jam,-1\n`).join("");
  const listOf = (rows) => `code,name,price\n${rows}`;

  test("cost only their products, and a scan says so", async () => {
    const contents = listOf(
      `1,Pen,0.60\n1,Box,6\n2,Ruler,1.20\n0,Bag,1\n0,Ice,2\n3,A,-1\n4,B,1250000\n5,C,3.789\n6,D,0\n${A},Sofa,1,299.00\n7,E,1\n`,
    );
    expect(await scanned(contents, ["1", "3", "4", "5", "6", A, "2", "0"])).toEqual([
      ...Array(6).fill("Ask at the till"),
      "Ruler Price 1.20",
      "Not found",
    ]);
    const { leftOut } = await take(contents);
    expect(leftOut.map(({ row }) => row)).toEqual([2, 3, 5, 6, 7, 8, 9, 10, 11]);
    expect(leftOut[4]).toEqual({ row: 7, code: "3", name: "A", reason: expect.stringContaining("negative") });
    await expect(take(contents, { strict: true })).rejects.toEqual(refusal(/row 3: .*two prices/));
  });

  test("take a sound row with the same code along", async () =>
    expect(await scanned(listOf("1,Tea,2\n1,Tea,-2\n2,Jam,3\n"), ["1"])).toEqual(["Ask at the till"]));

  test.each([
    [5, 1, false],
    [6, 53, true],
    [6, 54, false],
  ])("refuse the list if they are many: %i beside %i", async (badRows, goodRows, isRefused) => {
    const reading = take(listOf(bad(badRows) + good(goodRows)));
    if (isRefused) await expect(reading).rejects.toEqual(refusal(/6 of 59 rows are bad/));
    else expect((await reading).products).toHaveLength(goodRows);
  });

  test("of every kind are named in a refusal, however many come before", () =>
    expect(take(listOf(`${bad(60)}X,Jam,1.234\n`))).rejects.toEqual(
      refusal(/row 62: .*two ways.*\n.*and 10 more/),
    ));

  test("do not include prices of 0, or the many rows that share one code", async () => {
    const rows = Array.from({ length: 100 }, (_, n) => `Z${n},Tea,0\nNONE-1,Jam,${n + 1}\n`).join("");
    expect((await take(listOf(rows + good(1)))).listed).toEqual(["G0 Tea 1.00"]);
  });

  test("in another currency are left out only where the shop's own is known", async () => {
    const contents = listOf("1,Tea,$2\n2,Jam,€3\n");
    expect(await listed(contents, {}, { currency: "€" })).toEqual(["2 Jam 3.00"]);
    await expect(take(contents)).rejects.toEqual(refusal(/one currency/));
  });

  test("are warned of by kind, with a count and examples", async () =>
    expect((await take(listOf(",Loose,1\n".repeat(3965) + good(1) + bad(1)))).warnings).toEqual([
      'list: row 2: "Loose" has no code, and is left out. (3965 rows like this: 2, 3, 4, 5, 6, ...)',
      expect.stringMatching(/^list: row 3968: .*negative/),
    ]));
});
