import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { describeReplacement } from "../../../../host/devices/adapter/losses";
import { catalogImage } from "../../../../host/toolchain/images/images";
import { manifestOf } from "../../../../host/toolchain/images/manifest";
import { scratch } from "../../../support/cli";

const horter = (i2c) => ({ type: "horter", i2c });
const BRIDGE = { pos: {}, displays: [horter(0x60)] };

function checker(products, price = "1.00", catalog = {}) {
  const rows = Array.from({ length: products }, (_, n) => `X${n},Product ${n},${n === 0 ? price : "1.00"}\n`);
  const file = scratch()("prices.csv", `code,name,price\n${rows.join("")}`);
  return { scanner: {}, catalog: { file, ...catalog }, displays: [horter(0x60)] };
}

async function replacing(...settings) {
  const [old, next] = settings.map((each) => configure({ board: "rp2040", ...each }));
  const backup = { manifest: manifestOf(old), catalogImage: await catalogImage(old, {}) };
  return describeReplacement(backup, next, await catalogImage(next, {}));
}

test("a bridge in place of a price checker takes away the scanner and its products", async () => {
  expect(await replacing(checker(2000), BRIDGE)).toEqual({
    losses: "This takes away the scanner and 2,000 products.",
  });
});

test("the till, each display and pushed messages are named, and what only moves is not", async () => {
  const old = {
    ...BRIDGE,
    idle: { messages: ["A", ["B"]] },
    displays: [horter(0x60), horter(0x62), { type: "cd109" }],
  };
  const next = {
    idle: { messages: [["B"]] },
    displays: [{ type: "cd109" }, { ...horter(0x30), size: "16x2" }],
  };
  expect((await replacing(old, next)).losses).toBe(
    "This takes away the till, the Horter LCD controller 20x2 at 0x62 and 1 idle message.",
  );
});

test("the same configuration takes nothing away, and a new price is counted", async () => {
  expect(await replacing(BRIDGE, BRIDGE)).toEqual({});
  expect(await replacing(checker(3), checker(4, "2.00"))).toEqual({
    priceChanges: "1 product added, 0 removed, 1 repriced.",
  });
});

test("a list that has lost half its products is refused only where the configuration says so", async () => {
  expect((await replacing(checker(10), checker(4))).losses).toBe("This takes away 6 products.");
  await expect(replacing(checker(10), checker(4, "1.00", { shrink: "refuse" }))).rejects.toMatchObject({
    code: "REFUSED",
  });
});
