import { expect, test } from "vitest";
import { catalogSchema, pricesSchema, scannerSchema } from "../../../host/config/prices-schema";

test.each([
  [catalogSchema, "prices.csv"],
  [catalogSchema, { file: "a.xlsx", sheet: 2, columns: { code: "Nr", price: 3 } }],
  [scannerSchema, { inStore: "Germany", prefixes: ["F"] }],
  [pricesSchema, undefined],
])("settings %# parse again from their JSON", (schema, input) => {
  const settings = schema.parse(input);
  expect(schema.parse(JSON.parse(JSON.stringify(settings)))).toEqual(settings);
});

const label = { prefixes: [20], layout: "IIIIIVVVVV", value: "price" };

test.each([
  [scannerSchema, { inStore: "mars" }, /one of: sweden/],
  [scannerSchema, { inStore: [label, label] }, /prefix twice/],
  [scannerSchema, { inStore: [{ ...label, layout: "IIIVVVVV" }] }, /ten letters/],
  [scannerSchema, { inStore: [{ ...label, prefixes: [12] }] }, /20 to 29/],
  [catalogSchema, { file: "a.csv", encoding: "cp9" }, /not known/],
  [pricesSchema, { words: { price: "No 1" } }, /without digits/],
  [pricesSchema, { currency: "1" }, /no digits/],
])("bad settings %# are refused", (schema, input, message) => {
  expect(schema.safeParse(input).error.issues[0].message).toMatch(message);
});
