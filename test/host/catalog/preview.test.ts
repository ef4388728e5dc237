import { build } from "esbuild";
import { expect, test } from "vitest";
import { pinColumns, previewList } from "../../../host/catalog/index";
import { catalogSchema, pricesSchema } from "../../../host/config/prices-schema";
import { ROOT } from "../../support/cli";
import { A, B, take, taken } from "./lists";
import { xlsx } from "./workbooks";

const preview = (contents, settings = {}) =>
  previewList(
    "list",
    new Uint8Array(Buffer.from(contents)),
    catalogSchema.parse({ file: "list", ...settings }),
    pricesSchema.parse({}),
  );

test("the reader needs no module of Node's in a browser", async () => {
  const entryPoints = [`${ROOT}host/catalog/index.ts`];
  const { errors } = await build({
    entryPoints,
    bundle: true,
    platform: "browser",
    write: false,
    logLevel: "silent",
  });
  expect(errors).toEqual([]);
});

test.each([
  `Title\nCost,EAN,Name,Price\n4,${A},Mug,9.99`,
  `Cost,EAN,Name,Price,Unit price\n4,${A},Mug,9.99,20.00`,
  `Cost,Variant Barcode,Title,Variant Price,Price / International\n4,${A},Mug,9.99,11.00`,
])("%j needs no question", async (contents) =>
  expect(await preview(contents)).toMatchObject({
    rows: [expect.arrayContaining(["4", A, "Mug", "9.99"])],
    columns: { code: 1, name: 2, price: 3 },
    questions: [],
  }),
);

test.each([
  [`EAN;Name;Price;New price\n${A};Mug;1,00;2,00`, { price: [2, 3] }, { price: "New price" }],
  [`EAN;Name;Price;Price\n${A};Mug;1,00;2,00`, { price: [2, 3] }, { price: 4 }],
  [`EAN;Name;Stock;Spring price\n${A};Mug;1;2,00`, { price: [3] }, { price: "Spring price" }],
  [`List\nx;y;z;w\n${A};Mug;1;2,00`, { code: [], name: [], price: [] }, { code: "x", name: "y", price: "w" }],
  [`${A};Mug;1,00;2,00`, { code: [], name: [], price: [] }, { code: 1, name: 2, price: 4 }],
])("%j is asked about, and the answer settles it", async (contents, questions, pinned) => {
  const shown = await preview(contents);
  expect(Object.fromEntries(shown.questions.map(({ role, likely }) => [role, likely]))).toEqual(questions);
  const answers = { code: 0, name: 1, price: 3 };
  const columns = pinColumns(
    shown,
    Object.fromEntries(shown.questions.map(({ role }) => [role, answers[role]])),
  );
  expect(columns).toEqual(pinned);
  expect(await take(contents, { columns })).toMatchObject(taken([`${A} Mug 2.00`]));
  expect((await preview(contents, { columns })).questions).toEqual([]);
});

test("a sale still counts once the usual price has been confirmed", async () => {
  const contents = `EAN,Name,Price,Member price,Offer,From,To\n${A},Mug,9,8,7,2020-01-01,\n${B},Cup,5,4,3,,2020-01-31`;
  const columns = pinColumns(await preview(contents), { price: 2 });
  expect((await take(contents, { columns })).listed).toEqual([`${A} Mug 7.00`, `${B} Cup 5.00`]);
});

test("a workbook's sheets are offered where several hold a list", async () => {
  const rows = [
    ["EAN", "Name", "Price"],
    [A, "Mug", { value: 1.2852, format: "0.00" }],
  ];
  expect(await preview(xlsx([rows, rows]))).toMatchObject({
    sheets: ["S0", "S1"],
    needsSheet: true,
    rows: [[A, "Mug", "1.29"]],
  });
});
