import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";

export const LED8: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "LED8",
  sizes: ["8x1"],
  bauds: [2400, 9600, 4800, 1200, 600, 300],
};
