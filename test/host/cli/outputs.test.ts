import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { polebridge, scratch } from "../../support/cli";

const FILES = {
  "c.yaml": "board: espruino-rp2040\npos: {}\ncatalog: p.csv\ndisplays: [{ type: cdp }]\n",
  "host.yaml": "board: host\npos: {}\ncatalog: p.csv\ndisplays: [{ type: cdp }]\n",
  "p.csv": "code,name,price\n96385074,Water,0.45\n",
  "t.json": '{"steps":[{"hex":"41"}]}',
};

test.each([
  ["build c.yaml --out c.yaml", "the configuration"],
  ["build c.yaml --out p.csv", "the price list"],
  ["wiring c.yaml --svg p.csv", "the price list"],
  ["simulate host.yaml --vcd host.yaml", "the configuration"],
  ["simulate host.yaml --traffic t.json --vcd t.json", "the traffic"],
  ["translate --from escpos --to cdp t.json --vcd ./t.json", "the traffic"],
])("%s is refused, and changes no file", async (call, role) => {
  const file = scratch();
  for (const [name, text] of Object.entries(FILES)) file(name, text);
  expect(await polebridge(call.split(" "), { cwd: file(".") })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(`would replace ${role}`),
  });
  const kept = readdirSync(file(".")).map((name) => [name, readFileSync(file(name), "utf8")]);
  expect(Object.fromEntries(kept)).toEqual(FILES);
});
