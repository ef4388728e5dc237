import { expect, test } from "vitest";
import { polebridge, scratch } from "../../../support/cli";

test("list prints what was understood, by a configuration's settings", async () => {
  const file = scratch();
  file("list.csv", "EAN;Name;Pris\n36000291452;Tissues;1.234\n");
  const catalog = { file: "list.csv", decimal: "comma", columns: { price: "Pris" } };
  const settings = { board: "espruino-rp2040", scanner: {}, catalog, displays: [{ type: "cdp" }] };
  const { stdout } = await polebridge([
    "catalog",
    "list",
    file("shop.yaml", JSON.stringify(settings)),
    "--json",
  ]);
  expect(JSON.parse(stdout)).toEqual({
    products: [{ code: "036000291452", name: "Tissues", price: "1234.00" }],
  });
}, 20_000);

test("check says whether the list fits, and fails with row and cause", async () => {
  const file = scratch();
  const check = (...args) => polebridge(["catalog", "check", ...args]);
  const rows = Array.from({ length: 12_000 }, (_, n) => `${n},A name of some length,1\n`).join("");
  expect(await check("examples/prices.csv")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^10 products.*\n.*room for an update/),
    stderr: "",
  });
  expect(
    await check(file("large.csv", `code,name,price\n${rows}`), "--board", "espruino-pico"),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("does not fit"),
  });
  expect(await check(file("bad.csv", "code,name,price\n1,A,1.234\n"))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/row 2: .*two ways/),
  });
}, 40_000);

test("check and build say what they took, and warn of other prices and of a scanner's prefix", async () => {
  const file = scratch();
  file("list.csv", "Code,Name,Price,New price\n100,Cheddar,12,13\nA100,Screwdriver,6,6\n");
  const settings = {
    board: "espruino-esp32",
    scanner: { prefixes: ["A"] },
    catalog: "list.csv",
    displays: [{ type: "cdp" }],
  };
  const path = file("shop.yaml", JSON.stringify(settings));
  for (const call of [
    ["catalog", "check", path],
    ["build", path, "--out", file("out.js")],
  ])
    expect(await polebridge(call)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('prices from "Price". First product: 100 "Cheddar" 12.00'),
      stderr: expect.stringMatching(
        /"New price".*catalog\.columns\.price.*\n.*"A100" \(Screwdriver\) into "100"/,
      ),
    });
}, 120_000);

test("a bad row is left out and can be listed, unless the list is strict", async () => {
  const path = scratch()("list.csv", "code;name;price\n1;Tea;2\n2;Jam;-3\n");
  const [check, strict, leftOut] = await Promise.all([
    polebridge(["catalog", "check", path, "--delimiter", "semicolon"]),
    polebridge(["catalog", "check", path, "--strict"]),
    polebridge(["catalog", "list", path, "--left-out"]),
  ]);
  expect(check).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^1 product .* the 1 row left out\.\n.*\nlist\.csv: codes/),
    stderr: expect.stringMatching(/^warning: list\.csv: row 3: .*negative/),
  });
  expect(strict).toMatchObject({ status: 1, stdout: "" });
  expect(leftOut.stdout).toMatch(/^row 3: 2 Jam: the price "-3" is negative/);
});
