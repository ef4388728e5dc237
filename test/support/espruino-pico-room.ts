// The configurations that came nearest to filling an Espruino Pico in the first release. They must go on fitting.
import { horters } from "../firmware/espruino-pico-measures";

const SIZES = ["40x2", "20x4", "24x2", "16x2", "16x1"];
const MIXED_HORTERS = horters(8).map((display, index) => ({ ...display, size: SIZES[index % SIZES.length] }));

/** The largest dialect, with both readers of a screen that there are, and as many displays as there can be. */
export const LARGEST = {
  pos: { dialect: "bd202", size: "40x2", encoding: "gbk" },
  idle: { messages: ["Welcome", { clock: true }, { marquee: "Fresh bread" }] },
  displays: [{ type: "cd109" }, ...MIXED_HORTERS],
};

export const LARGEST_WITH_SCANNER = {
  pos: LARGEST.pos,
  scanner: { longestScan: 2048, inStore: "germany" },
  catalog: "examples/prices.csv",
  displays: MIXED_HORTERS,
};
