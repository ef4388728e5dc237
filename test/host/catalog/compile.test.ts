import { expect, test } from "vitest";
import { catalogKey, compileCatalog } from "../../../host/catalog/index";
import { checker, REPERTOIRE, withCheck } from "../../shared/prices/checker";

const compile = (products) => compileCatalog(products, { repertoire: REPERTOIRE, width: 20 });

test("a product takes 14 bytes and its name, cut to the width", () => {
  const products = Array.from({ length: 2500 }, (_, n) => ({
    code: withCheck(String(400_000_000_000 + n * 7919)),
    name: "A name that is longer than any row",
    price: n,
  }));
  expect(compile(products)).toHaveLength(5 + 2500 * 34);
  expect(compile(products.toReversed())).toBe(compile(products));
});

test("the image is printable ASCII, and starts with its kind and version", () => {
  expect(compile([{ code: "ü|", name: "Käse\n€|", price: 1 }])).toMatch(/^C1[ -~]+$/);
});

test("all spellings of a code have one key, and a bad one says why", () => {
  for (const code of ["4252614", "042100005264", "00042100005264", "0 42100 00526 4", "0-42100-00526-4"])
    expect(catalogKey(code)).toEqual(catalogKey("04252614"));
  expect(() => catalogKey("4.00638E+12")).toThrow(/lost digits/);
  expect(() => catalogKey("")).toThrow(/1 to 64 bytes/);
});

test("a key that fits two products finds neither, and one that a row claims finds that row", () => {
  const label = withCheck("230012340250");
  const answerWith = (...codes) =>
    checker({
      shop: codes.map((code, n) => [code, `Item${n}`, 1000 * (n + 1)]),
      scanner: { inStore: "sweden" },
    }).scan(label);
  expect(answerWith("23001234")).toBe("Item0 0.250 kg Price 2.50");
  expect(answerWith("23001234", "230012340000")).toBe("Not found");
  expect(answerWith("23001234", "230012340000", "2300123400000")).toBe("Not found");
  expect(answerWith("23001234", withCheck("230012340000"))).toBe("Item1 0.250 kg Price 5.00");
});
