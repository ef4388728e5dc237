import { expect, test } from "vitest";
import { parseConfiguration } from "../../../host/config/load";

const keys = (count) => Array.from({ length: count }, (_, n) => `k${n}: 1\n`).join("");

test("a configuration with too many entries is refused by its limit", () => {
  expect(() => parseConfiguration(keys(5001), "a.yaml")).toThrow(/5001 keys.*limit of 5000/);
});

test("of many problems the first are listed, and the rest counted", () => {
  expect(() => parseConfiguration(keys(200), "a.yaml")).toThrow(
    /^(a\.yaml:\d+: .*\n){50}a\.yaml: and 15\d more\.$/,
  );
});

test("a key that its section has twice is refused with its line", () => {
  const text = "board: host\npos:\n  baud: 9600\n  port: a\n  baud: 2400\n";
  expect(() => parseConfiguration(text, "a.yaml")).toThrow(/^a\.yaml:5: .*must be unique/);
});
