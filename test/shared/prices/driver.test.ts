import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogKey } from "../../../host/catalog/index";
import { PRICES_DRIVER } from "../../../shared/prices/driver";
import { createScreen } from "../../../shared/screen/screen";
import { checker, rowsOf, SHOP, withCheck } from "./checker";

test("every product is found, and nothing else, on boards that search at once or in turns", () => {
  const code = fc.oneof(
    fc.stringMatching(/^[3-9]\d{11}$/).map(withCheck),
    fc.stringMatching(/^[A-C][A|}~]{0,5}$/),
  );
  const row = fc.tuple(code, fc.stringMatching(/^[a-z|}~ä]{1,20}$/), fc.nat(99_999_999), fc.boolean());
  const rows = fc.uniqueArray(row, { selector: ([key]) => key, maxLength: 60, size: "max" });
  fc.assert(
    fc.property(rows, fc.constantFrom("espruino-rp2040", "espruino-esp32"), (all, board) => {
      const { scan } = checker({
        shop: all.filter(([, , , listed]) => listed).map((each) => each.slice(0, 3)),
        board,
      });
      for (const [key, name, price, listed] of all)
        expect(scan(key)).toBe(listed ? `${name} Price ${(price / 100).toFixed(2)}` : "Not found");
    }),
  );
});

test("no input takes the scanner outside its buffers, or keeps it from the next scan", () => {
  const piece = fc.oneof(
    fc.constantFrom(
      "\r",
      "\x02",
      "\x03",
      "\x1d",
      "]E0",
      "]E3",
      "]",
      "01",
      "(01)",
      "/01/",
      "?",
      "h",
      "F",
      "28",
      "0",
    ),
    fc.constantFrom("2811111068708", "04006381333931", "~".repeat(63), "\xff".repeat(64)),
    fc.stringMatching(/^\d{1,20}$/),
    fc.uint8Array().map((bytes) => String.fromCharCode(...bytes)),
  );
  const scanner = fc.record({
    framing: fc.constantFrom("auto", "silence", "terminator"),
    longestScan: fc.constantFrom(32, 256),
  });
  fc.assert(
    fc.property(scanner, fc.array(piece, { maxLength: 12 }), (settings, pieces) => {
      const { send, wait, scan } = checker({ scanner: { ...settings, prefixes: ["F"], inStore: "germany" } });
      pieces.forEach(send);
      wait(1000);
      scan("4011");
      expect(wait(1000)).toBe("Bananas Price 1.99");
    }),
    { numRuns: 2000 },
  );
});

test("a damaged image ends every search within bounds", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(255))), fc.nat(200), (damage, size) => {
      const { state, imageOf, attach, scan } = checker();
      const image = imageOf(SHOP);
      for (const [at, byte] of damage) image[at % image.length] = byte;
      attach(image.subarray(0, size));
      for (const [code] of SHOP) {
        state.hasNewAnswer = false;
        scan(code);
        expect(state.hasNewAnswer).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});

test("each scan is counted", () => {
  const { state, scan } = checker();
  ["4011", "4011", "4012", "4006381333932"].forEach(scan);
  expect(state).toMatchObject({
    scans: 4,
    unknownScans: 1,
    badScans: 1,
    products: SHOP.length,
  });
});

test("an image of another version counts as none", () => {
  const { state, imageOf, attach, scan } = checker();
  attach(imageOf(SHOP).fill("2", 1, 2));
  expect([scan("4011"), state.products]).toEqual(["No price list", 0]);
});

test("a search in progress survives a shelf label, and starts again in a new catalogue", () => {
  const { state, imageOf, attach, receive, step, wait } = checker({ board: "espruino-esp32" });
  const describe = (code) => {
    const label = createScreen(20, 2);
    PRICES_DRIVER.describe(state, catalogKey(code), catalogKey(code).length, label);
    return rowsOf(label);
  };
  receive("4011\r");
  expect(step()).toBe(0);
  expect(describe("04252614")).toEqual(["Gum                 ", "Price           0.79"]);
  expect(wait(0)).toBe("Bananas Price 1.99");
  receive("4011\r");
  expect(step()).toBe(0);
  attach(
    imageOf([
      ["1", "One", 1],
      ["2", "Two", 2],
      ["3", "Three", 3],
      ["4", "Four", 4],
      ["5", "Five", 5],
      ["4011", "Bananas", 149],
    ]),
  );
  expect(wait(0)).toBe("Bananas Price 1.49");
  expect(describe("BAG-1")).toEqual(["Not found           ", " ".repeat(20)]);
});

test.each([
  [{}, 5, "Price           0.05"],
  [{ currency: "$", grouping: "mark" }, 123456, "Price      $1,234.56"],
  [{ currency: "CHF", grouping: "apostrophe" }, 123456, "Price   CHF 1'234.56"],
  [
    { currency: "€", currencyPosition: "after", decimal: "comma", words: { price: "Preis" } },
    129,
    "Preis         1,29 €",
  ],
  [
    { currency: "¥", currencyPosition: "after", decimals: 0, grouping: "space" },
    99_999_999,
    "Price   99 999 999 ¥",
  ],
  [{ currency: "円", currencyPosition: "after", decimals: 0 }, 268, "Price           268Y"],
  [{ currency: "EUR", grouping: "mark", words: { price: "Kaufpreis" } }, 99_999_999, "Kaufpreis 999,999.99"],
  [{ decimals: 3 }, 50, "Price          0.050"],
])("the format %j shows %i as %j", (prices, price, row) => {
  const { rows, scan } = checker({ shop: [["1", "Thing", price]], prices });
  scan("1");
  expect(rows()[1]).toBe(row);
});

test("an amount that is wider than the screen becomes dashes", () => {
  const { scan } = checker({
    shop: [
      ["1", "A", 99_999_999],
      ["2", "B", 9_999_999],
    ],
    width: 8,
  });
  expect([scan("1"), scan("2")]).toEqual(["A --------", "B 99999.99"]);
});
