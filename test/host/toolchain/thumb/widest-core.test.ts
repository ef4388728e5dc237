// What the compiler can prove depends on what a configuration puts into the core, and the more is in it, the
// less. So that no user meets a refusal, each dialect is checked with everything else in and at its largest.
import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { DIALECTS } from "../../../../host/dialects/index";
import { bundleCore } from "../../../../host/toolchain/espruino/index";
import { planCore } from "../../../../host/toolchain/plan/core";
import { Flow } from "../../../../host/toolchain/thumb/flow";
import { findRefusals } from "../../../../host/toolchain/thumb/rules";
import { Script } from "../../../../host/toolchain/thumb/script";

const SLOW = { refreshSeconds: 60, byteGapUs: 20_000, frameGapUs: 500_000 };
const PAGES = [["Tea"], { marquee: "Fresh bread every morning" }, { product: "96385074" }];
const DISPLAYS = [
  { type: "cd109" },
  { type: "cd109", shows: "scans" },
  { type: "cdp", ...SLOW },
  { type: "bd202", baud: 300 },
  { type: "bd202-escpos" },
  { type: "mcrs232a", size: "16x1" },
  { type: "mcrs232a", size: "40x2", shows: "host" },
  { type: "horter", size: "20x4", pages: PAGES },
  { type: "horter", size: "16x2" },
];
/** A configuration has ten displays at most. */
const MORE_DISPLAYS = [
  ...["escpos", "cd5220", "logic-controls", "aedex", "vt100", "led8", "cd109"].map((type) => ({ type })),
  { type: "mcrs232a", drawGlyphs: true },
  { type: "hd44780", size: "40x2", pages: PAGES },
];

const TILLS = [
  ...Object.keys(DIALECTS).map((dialect) => ({ dialect })),
  { dialect: "escpos", encoding: "utf8", size: "40x2", strictWrap: true },
  { dialect: "text", encoding: "gbk", size: "20x4" },
];

const CASES = [...TILLS.map((till) => [till, DISPLAYS]), [{ dialect: "escpos" }, MORE_DISPLAYS]];

test.each(CASES)("nothing is refused in the widest core for %j (%#)", async (till, displays) => {
  const configuration = configure({
    board: "host",
    pos: { ...till, port: "till", baud: 300, quietMs: 1000, holdMs: 2000, timeoutMs: 10_000 },
    scanner: {
      port: "scanner",
      longestScan: 2048,
      showSeconds: 240,
      inStore: [{ prefixes: ["21"], layout: "IIIICVVVVV", value: "weight" }],
    },
    ...(till.dialect === "escpos" && { printer: { port: "printer" } }),
    catalog: "examples/prices.csv",
    idle: { afterSeconds: 86_400, pageSeconds: 3600, messages: [["Welcome"]] },
    amounts: { rules: [{ match: "Total #", row: 2, columns: "9-20", lamp: "total" }] },
    displays: displays.map((display, index) =>
      display.type === "hd44780" ? display : { ...display, port: `display${index}` },
    ),
  });
  const board = { ...configuration.board, tapBytes: 4096 };
  const script = new Script(await bundleCore(planCore({ ...configuration, board })));
  expect(script.explain(findRefusals(new Flow(script)))).toBe("");
});
