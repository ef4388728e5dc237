// Builds and reads price lists for the tests.
import { expect } from "vitest";
import { canonicalCode } from "../../../host/catalog/codes";
import { parseCatalog, priceText } from "../../../host/catalog/index";
import { catalogSchema, pricesSchema } from "../../../host/config/prices-schema";

export const [A, B, C, D] = ["4012345000016", "4012345000023", "4012345000030", "4012345000047"];

/** Reads a list on 15 June 2027. `listed` has each product as "code name price". */
export async function take(contents, settings = {}, prices = {}) {
  const style = pricesSchema.parse(prices);
  const catalog = await parseCatalog(
    "list",
    Buffer.from(contents),
    catalogSchema.parse({ file: "list", ...settings }),
    style,
    new Date(2027, 5, 15, 12),
  );
  const listed = catalog.products.map((product) =>
    [canonicalCode(product.code), product.name, priceText(product, style)].join(" "),
  );
  return { ...catalog, listed };
}

/** What `take` gives for these products, with a warning for each pattern and no other. */
export function taken(listed, ...warnings) {
  return { listed, warnings: warnings.map((pattern) => expect.stringMatching(pattern)) };
}

export function refusal(message) {
  return expect.objectContaining({ code: "BAD_DATA", message: expect.stringMatching(message) });
}
