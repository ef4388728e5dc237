import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  checkShrink,
  compareLists,
  compileCatalog,
  describeChanges,
  listOfImage,
  productsInImage,
} from "../../../host/catalog/index";
import { NO_PRICE } from "../../../host/catalog/listings";
import { pricesSchema, scannerSchema } from "../../../host/config/prices-schema";
import { REPERTOIRE, withCheck } from "../../shared/prices/checker";
import { A, B, C, D, take } from "./lists";

const optionsFor = (inStore = []) => ({
  repertoire: REPERTOIRE,
  width: 20,
  weightUnit: "kg",
  scanner: scannerSchema.parse({ inStore }),
});

async function imageOf(rows, options, prices = {}) {
  const { products, unpriced } = await take(`Barcode;Name;Price;Weighed\n${rows.join("\n")}\n`, {}, prices);
  return compileCatalog([...products, ...unpriced], options);
}

describe("an image that is read back", () => {
  test("gives each product once, with its stored name", async () => {
    const rows = [`${A};Käse, alt;1.29`, "02345673;Gum;2", "2311111100007;Ham per kg;20", "BAG-1;Bag;0"];
    const options = optionsFor("sweden");
    expect(productsInImage(await imageOf([...rows, "23222222;Figs;8;yes"], options), options)).toEqual({
      products: [
        { code: "02345673", name: "Gum", price: 200 },
        { code: "23222222", name: "Figs", price: 800, isPerWeight: true },
        { code: "2311111100007", name: "Ham per kg", price: 2000, isPerWeight: true },
        { code: A, name: "Käse, alt", price: 129 },
      ],
      unpriced: [{ code: "BAG-1", name: "Bag", price: NO_PRICE }],
    });
  });

  test("is refused if it is damaged or of a later version", () => {
    for (const image of ["C2001|0000000100001A", "C1001|00"])
      expect(() => productsInImage(image, optionsFor())).toThrow(/damaged, or is from a later/);
  });

  test("becomes a list that compiles to the same image", async () => {
    const digits = (length) => fc.stringMatching(new RegExp(`^[0-9]{${length}}$`));
    const code = fc.oneof(
      ...[7, 11, 12, 13].map((length) => digits(length).map(withCheck)),
      ...[3, 7, 8, 11].map(digits),
      digits(11).map((body) => `00${body}`),
      digits(5).chain((item) =>
        fc.constantFrom(`23${item}1`, withCheck(`23${item}10000`), `23${item}100000`, `2${item}`),
      ),
      digits(11).map((body) => withCheck(body).replace(/(.)(.{5})(.{5})/, "$1-$2-$3-")),
      fc.constantFrom("BAG-1", "ü|}~", "a,b", "0042"),
    );
    const words = [
      "Käse",
      "extra",
      "mature",
      "4x125g",
      "per kg",
      "X KG",
      "5 kg",
      "Хляб",
      "牛奶",
      "12'",
      "a,b",
      "/lb",
    ];
    const name = fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((parts) => parts.join(" "));
    const row = fc.tuple(code, name, fc.constantFrom("0", "1", "2", "1299"), fc.constantFrom("", "1"));
    const shop = fc.tuple(
      fc.uniqueArray(row, { maxLength: 8, selector: ([first]) => Number(first) || first }),
      fc.constantFrom([], "sweden", "us"),
      fc.constantFrom(0, 2, 3),
    );
    await fc.assert(
      fc.asyncProperty(shop, async ([rows, inStore, decimals]) => {
        const options = optionsFor(inStore);
        const image = await imageOf([`${A};Mug;5`, ...rows.map((cells) => cells.join(";"))], options, {
          decimals,
        });
        const { csv, settings, isExact } = await listOfImage(
          image,
          options,
          pricesSchema.parse({ decimals }),
        );
        const { products, unpriced } = await take(csv, settings, { decimals });
        expect(compileCatalog([...products, ...unpriced], options)).toBe(image);
        expect(isExact).toBe(true);
      }),
      { numRuns: Number(process.env.FUZZ_ROUNDS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) },
    );
  });

  test("says so where the list would not compile to the same image", async () => {
    const image = await imageOf([`${A};A name of twenty signs;1`], { ...optionsFor(), width: 40 });
    expect(await listOfImage(image, optionsFor(), pricesSchema.parse({}))).toMatchObject({ isExact: false });
  });
});

describe("two lists", () => {
  const listOf = (prices) => Object.entries(prices).map(([code, price]) => ({ code, name: "", price }));

  test("are compared by product, with the largest change first", () => {
    const changes = compareLists(
      listOf({ [A]: 100, [B]: 5000, [C]: 300, "036000291452": 9, GONE: 1 }),
      listOf({ [A]: 150, [B]: 5500, [C]: 30, "0036000291452": 9, [D]: 1, NEW: 2 }),
    );
    expect(changes.repriced.map(({ after }) => after.code)).toEqual([C, A, B]);
    expect(describeChanges(changes)).toBe("2 products added, 1 removed, 3 repriced.");
    expect(checkShrink("list", changes, { shrink: "refuse" })).toBeUndefined();
  });

  test("differ where a price becomes one per weight", () => {
    const [piece] = listOf({ [A]: 100 });
    expect(compareLists([piece], [{ ...piece, isPerWeight: true }]).repriced).toHaveLength(1);
  });

  test("are warned of or refused where half the products are gone, even if others came", () => {
    const range = (from, to) =>
      Array.from({ length: to - from }, (_, n) => ({ code: `P${from + n}`, name: "", price: 1 }));
    const changes = compareLists(range(0, 20), range(10, 40));
    expect(checkShrink("/shop/list.csv", changes, {})).toMatch(/^list\.csv lacks 10 of the 20 products/);
    const lostHalf = (before, after) => compareLists(range(...before), range(...after)).lostHalf;
    expect([lostHalf([0, 20], [9, 20]), lostHalf([0, 3], [5, 8]), lostHalf([0, 4], [0, 2])]).toEqual([
      false,
      false,
      true,
    ]);
    expect(() => checkShrink("list", changes, { shrink: "refuse" })).toThrow(/The old list stays/);
    expect(compareLists([], listOf({ [A]: 1 })).lostHalf).toBe(false);
  });
});
