// The configurations that came nearest to filling an Espruino Pico in the first release. They must go on fitting.
import { configure } from "../../host/config/load";
import { horters } from "../firmware/espruino-pico-measures";
import { scratch } from "./cli";

const SIZES = ["40x2", "20x4", "24x2", "16x2", "16x1"];
const MIXED_HORTERS = horters(8).map((display, index) => ({ ...display, size: SIZES[index % SIZES.length] }));
const LARGE_HORTERS = horters(8).map((display, index) => ({ ...display, size: SIZES[index % 2] }));

const CATALOG = "examples/prices.csv";

/** The largest dialect, every reader of a screen, and as many displays as there can be. */
export const LARGEST = {
  pos: { dialect: "bd202" },
  catalog: CATALOG,
  idle: { messages: [{ product: "96385074" }] },
  displays: [{ type: "cd109" }, ...MIXED_HORTERS],
};

export const NEARLY_FULL = {
  "the largest dialect and a CD109": LARGEST,
  "the largest dialect, a CD109 and the widest Horters": {
    ...LARGEST,
    displays: [{ type: "cd109" }, ...horters(8).map((display) => ({ ...display, size: "40x2" }))],
  },
  "a UTF-8 till and a CD109": {
    ...LARGEST,
    pos: { encoding: "utf8" },
    displays: [{ type: "cd109" }, ...horters(8).map((display) => ({ ...display, size: "16x2" }))],
  },
  "a wide UTF-8 till and a CD109": {
    ...LARGEST,
    pos: { dialect: "bd202", size: "40x2", encoding: "utf8" },
    displays: [{ type: "cd109" }, ...LARGE_HORTERS],
  },
  "a fast till and a CD109": {
    ...LARGEST,
    pos: { dialect: "bd202", size: "40x2", baud: 57_600 },
    displays: [{ type: "cd109" }, ...LARGE_HORTERS],
  },
  "a fast UTF-8 till and a scanner": {
    ...LARGEST,
    pos: { dialect: "bd202", size: "40x2", encoding: "utf8", baud: 115_200 },
    scanner: { longestScan: 2048, inStore: "germany" },
    displays: LARGE_HORTERS,
  },
  "a wide till and a scanner": {
    pos: { dialect: "bd202", size: "40x2", encoding: "gbk" },
    scanner: { longestScan: 2048, inStore: "germany" },
    catalog: CATALOG,
    displays: MIXED_HORTERS,
  },
};

/** A till, a scanner and a narrow display. Product n has the code 10000 + n, and costs n cents. */
export function withProducts(count) {
  const rows = Array.from(
    { length: count },
    (_, n) => `${10_000 + n},Product no. ${n},${(n / 100).toFixed(2)}`,
  );
  return configure({
    board: "espruino-pico",
    pos: {},
    scanner: {},
    catalog: scratch()("prices.csv", ["barcode,name,price", ...rows, ""].join("\n")),
    displays: [{ type: "horter", size: "16x2", i2c: 0x60 }],
  });
}
