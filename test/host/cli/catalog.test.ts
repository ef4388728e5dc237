
test("check and build say what they took, and warn of other prices and of a scanner's prefix", async () => {
  const file = scratch();
  file("list.csv", "Code,Name,Price,New price\n100,Cheddar,12,13\nA100,Screwdriver,6,6\n");
  const settings = { board: "espruino-esp32", scanner: { prefixes: ["A"] }, catalog: "list.csv", displays: [{ type: "cdp" }] };
  const path = file("shop.yaml", JSON.stringify(settings));
  for (const call of [["catalog", "check", path], ["build", path, "--out", file("out.js")]])
    expect(await polebridge(call)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('prices from "Price". First product: 100 "Cheddar" 12.00'),
      stderr: expect.stringMatching(/"New price".*catalog\.columns\.price.*\n.*"A100" \(Screwdriver\) into "100"/),
    });
}, 120_000);
