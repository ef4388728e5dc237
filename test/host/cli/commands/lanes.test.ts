import { expect, test } from "vitest";
import { tableOf } from "../../../../host/cli/commands/lanes";

const NOW = new Date("2031-05-10T12:00:00Z");
const LANE = { lane: "shop/1", state: "current", troubles: [], hasFault: false, displays: [] };

test("the table tells times and displays as a person counts them", () => {
  const till = { lastHeardAt: "2031-05-10T11:57:00Z" };
  const lanes = [
    { ...LANE, checksum: "9f2c".repeat(16), products: 2500, displays: ["ok"], till, firmware: "0.3.0" },
    { ...LANE, displays: ["ok", "dead"], troubles: ["displays[1]: It went\x1b away."], hasFault: true },
    { ...LANE, displays: ["ok", "unknown"], till: {} },
    { ...LANE, state: "down", downSince: "2031-05-07T11:00:00Z" },
  ];
  expect(tableOf(lanes, NOW)).toEqual([
    "Lane    State     List          Products  Displays     Till heard  Firmware",
    "shop/1  current   9f2c9f2c9f2c  2500      ok           3 min ago   0.3.0",
    "shop/1  current   -             -         #2 dead      -           -",
    "    display 2: It went  away.",
    "shop/1  current   -             -         cannot tell  not yet     -",
    "shop/1  down 3 d  -             -         -            -           -",
    "3 current, 1 down; 1 with a fault",
  ]);
});

test("no line is over 100 columns, and nothing is cut from a name or a trouble", () => {
  const longAgo = "2031-05-10T10:01:00Z";
  const widest = {
    ...LANE,
    checksum: "a".repeat(64),
    products: 1_000_000,
    displays: ["unknown"],
    till: { lastHeardAt: longAgo },
    firmware: "0.3.0-beta.12345",
    downSince: longAgo,
  };
  const [name, trouble] = ["shop/".repeat(50), `price list: ${"/long".repeat(50)} ${"is bad. ".repeat(30)}`];
  const lines = tableOf(
    [
      { ...widest, lane: "x".repeat(24) },
      { ...widest, lane: name, troubles: [trouble] },
    ],
    NOW,
  );
  expect(Math.max(...lines.map((line) => line.length))).toBe(100);
  for (const text of [name, trouble])
    expect(lines.join("").replaceAll(" ", "")).toContain(text.replaceAll(" ", ""));
});
