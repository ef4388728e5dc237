// What displays show besides the till's screen.
import { z } from "zod";
import { PAGE_TEXT_BYTES } from "../../shared/selector/pages";
import { choice, flag, whole, words } from "../support/fields";

const PAGE_HINT =
  "must be a text, a list of up to 4 rows, or one of { marquee: text }, { product: code } and { clock: true }.";
const MOST_PAGES = 16;

const text = words(PAGE_TEXT_BYTES);

const page = z.union(
  [
    text,
    z.array(text).max(4),
    z.strictObject({ marquee: text }),
    // A number has lost its leading zeros, which a GTIN can do without.
    z.strictObject({ product: z.union([words(80), z.int().min(0).transform(String)]) }),
    z.strictObject({ clock: z.literal(true) }),
  ],
  PAGE_HINT,
);

const pages = z.array(page, "must be a list.").max(MOST_PAGES, `may have at most ${MOST_PAGES} entries.`);
const source = choice(["pos", "scans", "host"]);

export const contentSettings = {
  shows: z
    .preprocess(
      (value) => (typeof value === "string" ? [value] : value),
      z.array(source, "must be pos, scans, host, or a list of them."),
    )
    .optional()
    .describe(
      "What it follows: `pos`, `scans`, both in a list, or `host` for neither. Default: both, or `host` if it has pages.",
    ),
  pages: pages.optional().describe("Shown in turn while it is idle, in place of `idle.messages`."),
  brightness: whole(1, 8).default(8).describe("The most that it gets, from 1 to 8, if it can be dimmed."),
  backlight: flag.default(true).describe("False keeps its backlight off, if that can be switched."),
};

export const idleSchema = z.strictObject({
  afterSeconds: whole(1, 86_400)
    .default(60)
    .describe("How long the till's screen stands unchanged before its displays are idle."),
  messages: pages
    .default([])
    .describe(
      "Pages that idle displays show in turn: a text, a list of rows, `{ marquee }`, `{ product }` or `{ clock: true }`.",
    ),
  pageSeconds: whole(1, 3600).default(5).describe("How long each page stays."),
  backlight: flag.default(true).describe("False switches an idle display's backlight off, or dims it."),
});

export type PageSetting = z.infer<typeof page>;
