// The compiler leaves out what a configuration does not use, and can prove less the more it uses.
// So that no user meets a refusal, the driver is checked with the least and the most of each kind of port.
import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { bundleDriver } from "../../../host/toolchain/espruino/index";
import { planDriver } from "../../../host/toolchain/plan/rp2040";
import { Flow } from "../../../host/toolchain/thumb/flow";
import { findRefusals } from "../../../host/toolchain/thumb/rules";
import { Script } from "../../../host/toolchain/thumb/script";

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
