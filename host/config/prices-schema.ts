import { z } from "zod";
import { labelSchema, type LabelSettings } from "../catalog/settings";
import { choice, keysOf, whole, words } from "../support/fields";
import { serialFields } from "./port-schema";

export { catalogSchema, pricesSchema } from "../catalog/settings";
export type { CatalogSettings, LabelSettings, PricesSettings } from "../catalog/settings";

const nordic = (value: "price" | "weight", firstPrefix: number, mostDecimals: number): LabelSettings[] =>
  [0, 1, 2].map((step) => ({
    prefixes: [firstPrefix + step],
    layout: "IIIIIIVVVV",
    value,
    decimals: mostDecimals - step,
  }));
const SWEDEN = [...nordic("price", 20, 2), ...nordic("weight", 23, 3)];

const REGIONS = {
  sweden: SWEDEN,
  norway: SWEDEN,
  finland: nordic("weight", 23, 3),
  baltics: nordic("weight", 23, 3),
  germany: [
    { prefixes: [22, 23], layout: "IIIICVVVVV", value: "price", decimals: 2 },
    { prefixes: [25, 26], layout: "IIIICVVVVV", value: "count" },
    { prefixes: [28, 29], layout: "IIIICVVVVV", value: "weight" },
  ],
  uk: [{ prefixes: [20], layout: "IIIIICVVVV", value: "price", decimals: 2 }],
  denmark: [{ prefixes: [21, 22, 23, 24], layout: "IIIIVVVVVV", value: "price", decimals: 2 }],
  us: [{ prefixes: [2], layout: "IIIIICVVVV", value: "price", decimals: 2 }],
} satisfies Record<string, LabelSettings[]>;

const region = choice(keysOf(REGIONS));
const REGION_HINT = `a list of layouts, or one of: ${keysOf(REGIONS).join(", ")}.`;

function layoutsOf(setting: unknown): unknown {
  const named = region.safeParse(setting);
  return named.success ? REGIONS[named.data] : setting;
}

function usesPrefixesOnce(labels: LabelSettings[]): boolean {
  const prefixes = labels.flatMap((label) => label.prefixes);
  return new Set(prefixes).size === prefixes.length;
}

export const scannerSchema = z.strictObject({
  ...serialFields,
  framing: choice(["auto", "terminator", "silence"])
    .default("auto")
    .describe(
      "What ends a scan: CR, LF, TAB or ETX (`terminator`), a pause (`silence`), or either (`auto`).",
    ),
  silenceMs: whole(5, 2000)
    .optional()
    .describe(
      "The pause that ends a scan, or with `terminator` gives it up. Default: 100, or 1000 with `terminator`, and more at lower rates and on slower boards.",
    ),
  longestScan: whole(32, 2048).default(256).describe("A scan of more bytes is dropped whole."),
  prefixes: z
    .array(
      words(8).refine((prefix) => /^[!-~][ -~]*$/.test(prefix), "must be printable ASCII."),
      "must be a list, such as [F, FF].",
    )
    .max(16, "may have at most 16 entries.")
    .default([])
    .describe(
      "What the scanner puts before a code, other than an AIM identifier. The longest match is removed.",
    ),
  inStore: z
    .preprocess(
      layoutsOf,
      z
        .array(labelSchema, `must be ${REGION_HINT}`)
        .refine(usesPrefixesOnce, "has a prefix twice. Give each prefix one layout."),
    )
    .default([])
    .describe(`How the shop's own labels carry a price or a weight: ${REGION_HINT}`),
  showSeconds: whole(1, 240).default(10).describe("How long the answer to a scan stays up."),
});

export type ScannerSettings = z.infer<typeof scannerSchema>;
