// Codes that carry an amount, a weight or a count.
import { expect, test } from "vitest";
import { NO_PRICE } from "../../../../host/catalog/listings";
import { scannerSchema } from "../../../../host/config/prices-schema";
import { checker, withCheck } from "../checker";

const HAM = "04012345000993";
const BEEF = "94012345000774";
const BRISKET = "04012345000122";
const OLIVES = "04012345000139";
const SHOP = [
  [HAM, "Ham", 2000],
  [BRISKET, "Brisket", 2000, true],
  [OLIVES, "Olives", NO_PRICE],
  [BEEF, "Beef", 3000],
  ["4011", "Loose bananas, ripe", 110, true],
  ["100", "Cheddar", 1200],
  ["00200", "Brie", 1500],
  ["2100300", "Feta", 800],
  [`(01)${HAM}(3922)100`, "Sample", 1],
];

test.each([
  [`]e001${HAM}31030002503922500`, "Ham Price 5.00"],
  [`01${HAM}3922450\x1d3103000250`, "Ham Price 4.50"],
  [`39205\x1d01${HAM}`, "Ham Price 5.00"],
  [`01${HAM}3902000000000000500`, "Ham Price 5.00"],
  [`01${HAM}39234995`, "Ham Price 4.995"],
  [`01${HAM}39235000`, "Ham Price 5.00"],
  [`01${HAM}39220`, "Ham Price 0.00"],
  [`01${BEEF}10LOT3922\x1d3103000250`, "Beef 0.250 kg Price 7.50"],
  [`(01)${BRISKET}(3102)000125(17)270101`, "Brisket 1.25 kg Price 25.00"],
  [`(01)${HAM}(3103)000250(3922)500`, "Ham Price 5.00"],
  [`01${HAM}303`, "Ham 3 pcs Price 60.00"],
  [`https://example.com/01/${BRISKET}?3103=000250`, "Brisket 0.250 kg Price 5.00"],
  [`https://example.com/01/${HAM}/10/A?17=270101&3922=450&3103=000250#top`, "Ham Price 4.50"],
  [`https://example.com/01/${HAM}/10/3922/21/5?x3922=1`, "Ham Price 20.00"],
  [`01${HAM}3303000250`, "Ham Price 20.00"],
  [`(01)${HAM}(3922)100`, "Sample Price 0.01"],
  [`01${BEEF}`, "Beef Price 30.00/kg"],
  [`01${BRISKET}3103000000`, "Brisket Price 20.00/kg"],
  ["4011", "Loose bana. ripe Price 1.10/kg"],
  ...[
    "3202000250",
    // A pack's net weight, and a price per unit.
    "3103000250",
    "8005001200",
    // Separators that were dropped, or replaced by what a lot may contain.
    "10K423922160",
    "10K42<GS>3922160",
    "10K42{GS}3922160",
    "10K428005001200",
    "3922450101",
    "392264010315",
    "302101",
    "3110000002",
    "3932978500",
    "3922500A",
    "3922123456789",
    "310300025",
    "3920999999999",
  ].map((element) => [`01${HAM}${element}`, "Ask at the till"]),
  [`01${BRISKET}31030005008005001200`, "Ask at the till"],
  [`01${BRISKET}310300040010K423922400`, "Ask at the till"],
  [`01${BRISKET}31030005008005001200\x1d3922600`, "Brisket Price 6.00"],
  [`01${HAM}10K42|3922160`, "Ham Price 1.60"],
  [`01${HAM}3922450~101`, "Ham Price 4.50"],
  [`01${HAM}10K42|21X9`, "Ham Price 20.00"],
  [`01${HAM}10K42\x1d2139221601`, "Ham Price 20.00"],
  [`01${HAM}1039241603922`, "Ham Price 20.00"],
  [`01${HAM}392239999`, "Ham Price 399.99"],
  [`01${HAM}3922450101\x1d10A`, "Ham Price 4501.01"],
  [`01${OLIVES}`, "Ask at the till"],
  [`01${OLIVES}3922450`, "Olives Price 4.50"],
  [`01${OLIVES}3922450101`, "Ask at the till"],
  [`01${OLIVES}303`, "Ask at the till"],
  [`01${BEEF}303`, "Ask at the till"],
  ["01040123450000163922500", "Not found"],
])("%j gives %j, and leaves nothing for the next scan", (code, answer) => {
  const { scan } = checker({ shop: SHOP });
  expect([scan(code), scan("100")]).toEqual([answer, "Cheddar Price 12.00"]);
});

test("a shop that sells by the pound takes a weight in pounds, and none in kilograms", () => {
  const { scan } = checker({ shop: SHOP, prices: { words: { weight: "lb" } } });
  expect([scan(`01${BRISKET}3202000150`), scan(`01${BRISKET}3103000250`)]).toEqual([
    "Brisket 1.50 lb Price 30.00",
    "Ask at the till",
  ]);
});

test.each([
  ["210030000250", "Feta 0.250 kg Price 2.00"],
  ["210010000250", "Cheddar 0.250 kg Price 3.00"],
  ["210010000000", "Cheddar Price 12.00/kg"],
  ["210030000000", "Feta Price 8.00/kg"],
  ["220020000250", "Brie Price 2.50"],
  ["220020000000", "Brie Price 15.00"],
  ["220401100250", "Loose bana. ripe Price 2.50"],
  ["220099900250", "Not found"],
])("the label %s, with a prefix of three digits or an item by its bare number, gives %j", (label, answer) => {
  const inStore = [
    { prefixes: [21, 22], layout: "IIIIIVVVVV", value: "price" },
    { prefixes: [210], layout: "IIIIVVVVV", value: "weight" },
  ];
  expect(checker({ shop: SHOP, scanner: { inStore } }).scan(withCheck(label))).toBe(answer);
});

test.each([
  [[210], "IIIIIVVVVV"],
  [[21], "IIIIVVVVV"],
  [[300], "IIIIVVVVV"],
])("the prefixes %j do not go with the layout %s", (prefixes, layout) => {
  expect(scannerSchema.safeParse({ inStore: [{ prefixes, layout, value: "price" }] }).success).toBe(false);
});

test("firmware that knows no price per weight finds the unit in the name", () => {
  const image = String(checker().imageOf(SHOP.slice(3, 5)));
  // Such firmware reads a name up to the next "}" or "|".
  expect(
    image
      .split("|")
      .slice(1)
      .map((record) => record.slice(13).split("}")[0]),
  ).toEqual(["Loose bana. ripe /kg", "Beef"]);
});
