// The ESP8266's heap has no room for the core's stack to grow. Stock Lua 5.1 lays its frames out alike.
import { expect, test } from "vitest";
import { scanBytes } from "../../../host/simulation/scan";
import { settle } from "../../../host/simulation/simulation";
import { STACK_CALLS, STACK_VALUES } from "../../../host/toolchain/nodemcu/fixed-stack";
import { interpreterFor } from "../../../host/toolchain/nodemcu/interpreters";
import { labelledScreens, rowsOf } from "../../shared/screen/amounts/screens";
import { tillBytes } from "../../support/tills";
import { nodemcu } from "./board";

/** Reports each deeper call in a coroutine. Lua gives a C function 20 values, and a tail call takes no room. */
const WATCH = `
  local wrap, mostValues, mostCalls = coroutine.wrap, 0, 0
  local function measure()
    if not debug.getinfo(math.max(mostCalls - 3, 1), "") then return end
    local values, calls, level = debug.getinfo(2, "S").what == "C" and 21 or 1, 1, 2
    while debug.getinfo(level, "") do
      if debug.getinfo(level, "S").what ~= "tail" then
        local count = 1
        while debug.getlocal(level, count) do count = count + 1 end
        values, calls = values + count, calls + 1
      end
      level = level + 1
    end
    if values <= mostValues and calls <= mostCalls then return end
    mostValues, mostCalls = math.max(values, mostValues), math.max(calls, mostCalls)
    host("deepest", mostValues, mostCalls)
  end
  function coroutine.wrap(body)
    return wrap(function(...) debug.sethook(measure, "c") return body(...) end)
  end
`;
const EVERY_NTH_SCREEN = 40;
const SCREENS = labelledScreens()
  .filter(([text]) => /^[ -~]*$/.test(text))
  .filter((_, index) => index % EVERY_NTH_SCREEN === 0)
  .map(([text]) => rowsOf(text).map((row) => row.padEnd(20)));
const SCANS = ["4006381333931", "2811110012344", "]e0010400638133393131030002503922500", "BAG-1"];
const LCD = { type: "hd44780", size: "16x2" };
const IDLE = {
  afterSeconds: 1,
  pageSeconds: 1,
  messages: ["Café", { marquee: "Two for one on all pastries" }],
};
const RULES = [{ match: "*total #", lamp: "total" }];

test.each([
  ["a till's amounts", { pos: { dialect: "escpos" }, displays: [{ type: "cd109" }, LCD] }],
  [
    "rules and idle pages",
    { pos: { dialect: "vt100" }, amounts: { rules: RULES }, idle: IDLE, displays: [{ type: "led8" }, LCD] },
  ],
  [
    "scans",
    {
      pos: undefined,
      scanner: { inStore: "germany" },
      catalog: "examples/prices.csv",
      prices: { currency: "€" },
      displays: [{ type: "escpos" }, LCD],
    },
  ],
])("the deepest calls for %s fit the core's stack", { timeout: 300_000 }, async (_, settings) => {
  const lua = await interpreterFor("esp8266");
  let [values, calls] = [0, 0];
  const interpreter = (source, host) =>
    lua(WATCH + source, (name, ...given) =>
      name === "deepest" ? void ([values, calls] = given) : host(name, ...given),
    );
  const { wiring, board } = await nodemcu("esp8266", settings, { interpreter });
  const { pos } = settings;
  if (pos) for (const rows of SCREENS) settle(wiring, wiring.send("pos", tillBytes(pos.dialect, rows)));
  else
    for (const scan of SCANS) settle(wiring, wiring.send("scanner", scanBytes(scan, wiring.configuration)));
  wiring.run(3e6);
  expect(board.errors).toEqual([]);
  expect(values).toSatisfy((count) => count > STACK_VALUES / 2 && count < STACK_VALUES);
  expect(calls).toBeLessThanOrEqual(STACK_CALLS);
});
