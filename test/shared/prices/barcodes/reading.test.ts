import { describe, expect, test } from "vitest";
import { checker, withCheck } from "../checker";

test.each([
  ...["4006381333931", "04006381333931", "]E04006381333931", "]E3400638133393112", "]E3400638133393112345"],
  ...["]E04006381333931]E112", "]C10104006381333931", "]d2\x1d01040063813339311719112510AB\x1d2110"],
  ...[
    "1021072911\x1d172405310104006381333931",
    "]e033030005000104006381333931",
    "(10)A(01)04006381333931(17)250101",
  ],
  ...["https://id.gs1.org/01/04006381333931", "]Q1HTTPS://A.EXAMPLE/2024/01/01/4006381333931/10/A?15=250330"],
  ...["https://a.example/01/4006381333931#x", "https://a.example/01/4006381333931?17=250101"],
])("%j is the EAN-13", (code) => expect(checker().scan(code)).toBe("Highlighter Price 1.29"));

test.each([
  ["0036000291452", "Tissues Price 2.49"],
  ["]E303600029145212", "Tissues Price 2.49"],
  ["]E496385074", "Water Price 0.45"],
  ["0100000096385074", "Water Price 0.45"],
  ["]I110614141123459", "Case Price 24.00"],
  ["]A0BAG-1", "Bag Price 0.20"],
  ["004011", "Bananas Price 1.99"],
  ["0614141123452", "Not found"],
  ["bag-1", "Not found"],
  ["BAG-", "Not found"],
  ["BAG-12", "Not found"],
  ["0204006381333931", "Not found"],
  ["10AB0104006381333931", "Not found"],
  ["https://a.example/?to=/01/04006381333931", "Not found"],
  ["https://a.example/01/04006381333931x", "Not found"],
  ["4006381333932", "Scan again"],
  ["96385075", "Scan again"],
  ["0104006381333932", "Scan again"],
  ["https://a.example/01/4006381333932", "Scan again"],
  ["]E24011", "Scan again"],
  ["]C0", "Scan again"],
])("%j gives %s", (code, answer) => expect(checker().scan(code)).toBe(answer));

test.each([
  ["04252614", "042100005264"],
  ["06397126", "063200009716"],
  ["08679339", "086700000939"],
  ["02345147", "023450000017"],
  ["02345673", "023456000073"],
])("%s and %s are one product, whichever the catalogue has", (short, long) => {
  for (const listed of [short, long, short.slice(1), long.slice(1)])
    for (const scanned of [short, long, `0${long}`, `]E0${short}`])
      expect(checker({ shop: [[listed, "Gum", 79]] }).scan(scanned)).toBe("Gum Price 0.79");
});

test("of two readings of eight digits, the AIM identifier chooses, or else the row with those digits", () => {
  const { scan } = checker({
    shop: [
      ["02345673", "Eight", 100],
      ["023456000073", "Twelve", 200],
    ],
  });
  expect(["02345673", "]E402345673", "]E002345673", "023456000073"].map(scan)).toEqual([
    ...["Eight Price 1.00", "Eight Price 1.00", "Twelve Price 2.00", "Twelve Price 2.00"],
  ]);
});

test("a shop's own numbers never find one another", () => {
  const codes = [...Array.from({ length: 3000 }, (_, n) => String(1_000_000 + n)), "7", "007", "07"];
  const shop = codes.filter((_, n) => n % 2 === 0 || n >= 3000).map((code, n) => [code, code, n]);
  const { scan } = checker({ shop });
  const listed = new Set(shop.map(([code]) => code));
  expect(codes.map((code) => scan(code).split(" Price")[0])).toEqual(
    codes.map((code) => (listed.has(code) ? code : "Not found")),
  );
});

test("makers' prefixes are removed only where they are configured", () => {
  const shop = [
    ["96385074", "Water", 45],
    ["FOO", "Foo", 10],
  ];
  const { scan } = checker({ shop, scanner: { prefixes: ["F", "FF", "#"] } });
  for (const code of ["FF96385074", "F96385074", "#]E4FF96385074", "96385074"])
    expect(scan(code)).toBe("Water Price 0.45");
  expect([scan("#FOO"), scan("#]C0FOO")]).toEqual(["Foo Price 0.10", "Foo Price 0.10"]);
  expect(checker({ shop }).scan("FF96385074")).toBe("Not found");
});

describe("in-store labels", () => {
  test.each([
    ["sweden", "2088060112343", "20880601", "Item Price 12.34"],
    ["sweden", withCheck("228806010123"), "22880601", "Item Price 123.00"],
    ["norway", "2302148210869", "23021482", "Item 1.086 kg Price 3.25"],
    ["finland", "2311111112345", "2311111100007", "Item 1.234 kg Price 3.69"],
    ["germany", "2211114002394", "221111", "Item Price 2.39"],
    ["germany", "]E02811111068708", "281111000000", "Item 6.870 kg Price 20.54"],
    ["germany", withCheck("251111400239"), "251111", "Item 239 pcs Price 714.61"],
    ["uk", "2011122912346", "2011122", "Item Price 12.34"],
    ["uk", "2011122812349", "2011122", "Scan again"],
    ["uk", "2011122912346", "2011123", "Not found"],
    ["denmark", "2135040039753", "213504", "Item Price 39.75"],
    ["us", withCheck("21112291234"), "211122", "Item Price 12.34"],
    ["finland", "2311111100007", "2311111100007", "Item Price 2.99/kg"],
    ["finland", "2311111112345", "2311111112345", "Item Price 2.99"],
    [[], "2311111112345", "2311111100007", "Not found"],
  ])("%s: %s with the row %s gives %s", (inStore, code, listed, answer) => {
    expect(checker({ shop: [[listed, "Item", 299]], scanner: { inStore } }).scan(code)).toBe(answer);
  });

  test("a label does not change the next scan's price", () => {
    const { scan } = checker({
      shop: [
        ["23111111", "Ham", 299],
        ["4011", "Bananas", 199],
      ],
      scanner: { inStore: "finland" },
    });
    expect(["2311111112345", "4011"].map(scan)).toEqual(["Ham 1.234 kg Price 3.69", "Bananas Price 1.99"]);
  });

  test("an amount of over eight digits is not shown", () => {
    const inStore = [{ prefixes: [29], layout: "IIIIVVVVVV", value: "weight" }];
    const { scan } = checker({ shop: [["291111", "Gold", 99_999_999]], scanner: { inStore } });
    expect(scan(withCheck("291111001000"))).toBe("Gold 1.000 kg 999999.99");
    expect(scan(withCheck("291111001001"))).toBe("Ask at the till");
  });
});
