// Names as a display gets them.
import { expect, test } from "vitest";
import { productsInImage } from "../../../host/catalog/index";
import { configure } from "../../../host/config/load";
import { compileFor, compileOptionsOf } from "../../../host/toolchain/images/catalog-image";
import { A, take } from "./lists";

const HORTER = { type: "horter", i2c: 0x60 };

async function stored(names, ...displays) {
  const configuration = configure({
    board: "host",
    scanner: { port: "gun" },
    catalog: "list",
    displays: (displays.length ? displays : [HORTER]).map((display, n) =>
      display.i2c ? display : { ...display, port: `pole${n}` },
    ),
  });
  const rows = names.map((name, n) => `${n === 0 ? A : `P${n}`};${name};1\n`);
  const warnings = [];
  const catalog = await take(`EAN;Name;Price\n${rows.join("")}`);
  const image = compileFor(configuration, catalog, { onWarning: (text) => warnings.push(text) });
  return { name: productsInImage(image, compileOptionsOf(configuration)).products[0].name, warnings };
}

test.each([
  ["Barilla Natural Yoghurt 4x125g", "Barilla Natu. 4x125g"],
  ["Danone Activia Strawberry 125g x 4", "Danone Activ. 125gx4"],
  ["Sparkling water lemon 6 x 330 ml", "Sparkling 6x330ml"],
  ["Mineral water still 0,5 l (12 pcs)", "Mineral 0,5l 12pcs"],
  ["Heineken Lager Beer 24 cans x 330ml", "Heineken Lager Beer"],
  ["DETERGENTE LIQ.ARIEL CONC.1200ML", "DETERGENTE 1200ML"],
  ["Organic strawberry jam 340g", "Organic strawb. 340g"],
  ["Fresh strawberry jam 340g", "Fresh stra. jam 340g"],
  ["Mint Gum Sugar Free Extra 14g", "Mint Gum 14g"],
  ["Vollmilch laktosefrei 1 l", "Vollmilch 1l"],
  ["Donaudampfschifffahrtskapitän", "Donaudampfschifffah."],
])("%j is cut to %j", async (name, short) =>
  expect(await stored([name])).toEqual({ name: short, warnings: [] }),
);

test.each([
  ["Хляб Добруджа 650г", HORTER, "Khlyab Dobrudz. 650g"],
  ["ХЛЕБ БЕЛЫЙ", { type: "hd44780", i2c: 0x27, size: "20x2", rom: "A02" }, "KHLEB BELYY"],
  ["България", HORTER, "Balgariya"],
  ["Γάλα φρέσκο", { type: "escpos" }, "Gala fresko"],
  ["Хляб", { type: "escpos", alphabet: "cyrillic" }, "Хляб"],
  ["コカ・コーラ ５００ｍｌ", { type: "escpos", alphabet: "katakana" }, "ｺｶ ｺｰﾗ 500ml"],
  ["おにぎり", { type: "escpos", alphabet: "katakana" }, "ｵﾆｷﾞﾘ"],
  ["B12 50μg", { type: "cdp" }, expect.stringMatching(/^B12 50[uµμ]g$/)],
])("%j on %j is %j", async (name, display, shown) =>
  expect(await stored([name], display)).toEqual({ name: shown, warnings: [] }),
);

test("a name is spelled in Latin letters if any of the displays lacks its alphabet", async () =>
  expect((await stored(["Хляб"], { type: "escpos", alphabet: "cyrillic" }, HORTER)).name).toBe("Khlyab"));

test.each([
  ["明治おいしい牛乳 900 ml", `${A} 900ml`],
  ["Coca-Cola 可乐 (罐) 330ml", "Coca-Cola 330ml"],
  ["סבון ידיים 500 מל", A],
  ["นมสด", A],
  ["حليب", A],
])("%j is shown as %j, with one warning for all such names", async (name, shown) =>
  expect(await stored([name, "Tea", name])).toEqual({
    name: shown,
    warnings: [expect.stringMatching(/^2 names have a script that the display cannot show/)],
  }),
);
