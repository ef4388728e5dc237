import type { DisplayFacts } from "../common/facts";

export const CD109: DisplayFacts = {
  title: "CD109",
  sizes: ["9x1"],
  bauds: [9600, 2400], // manual: 9600; its LED8 relatives use 2400
  parities: ["none"],
  acknowledges: false,
  byteGapUs: 0, // manual: no timing given
  frameGapUs: 0,
  transmissionEndUs: 0,
  unitBytes: 0,
};
