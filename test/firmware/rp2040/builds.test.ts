// The compiler leaves out what a configuration does not use, and can prove less the more it uses.
// So that no user meets a refusal, the driver is checked with the least and the most of each kind of port.
import { expect, test } from "vitest";
import { Ram } from "../../../firmware/rp2040/resident/memory-map";
import { configure } from "../../../host/config/load";
import { bundleDriver } from "../../../host/toolchain/espruino/index";
import { planDriver } from "../../../host/toolchain/plan/rp2040";
import { buildAdapter } from "../../../host/toolchain/rp2040/index";
import { Flow } from "../../../host/toolchain/thumb/flow";
import { findRefusals } from "../../../host/toolchain/thumb/rules";
import { Script } from "../../../host/toolchain/thumb/script";

test("rp2040 has room for a till that is found by itself, a display of digits, prices and eight sizes of display", async () => {
  const sizes = ["16x1", "16x2", "16x4", "20x2", "20x4", "24x2", "40x2", "8x2"];
  const configuration = configure({
    board: "rp2040",
    pos: { dialect: "auto" },
    catalog: "examples/prices.csv",
    displays: [{ type: "cd109" }, ...sizes.map((size, n) => ({ type: "hd44780", size, i2c: 0x20 + n }))],
  });
  expect((await buildAdapter(configuration)).length).toBeLessThanOrEqual(Ram.AdapterEnd - Ram.Adapter);
});

const SLOW = { baud: 300, byteGapUs: 20_000, frameGapUs: 500_000, refreshSeconds: 60 };
const ON_BUS = [0x60, 0x62].map((i2c) => ({ type: "horter", i2c }));

test.each([
  { displays: ON_BUS },
  { displays: [{ type: "bd202", ...SLOW }, { type: "cdp" }] },
  {
    pos: { baud: 300, parity: "odd" },
    scanner: { baud: 921_600 },
    catalog: "examples/prices.csv",
    displays: ON_BUS,
  },
])("nothing is refused in the driver for %j", async (settings) => {
  const script = new Script(
    await bundleDriver(planDriver(configure({ board: "espruino-rp2040", ...settings }))),
  );
  expect(script.explain(findRefusals(new Flow(script)))).toBe("");
});
