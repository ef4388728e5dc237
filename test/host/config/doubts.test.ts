import { expect, test } from "vitest";
import { parseConfiguration } from "../../../host/config/load";

function warningsFor(pos, display = "") {
  const warnings = [];
  const text = `board: host\npos: { baud: ${pos} }\ndisplays: [{ type: bd202, ${display} }]\n`;
  expect(parseConfiguration(text, "c.yaml", (warning) => warnings.push(warning)).ports[0].baud).toBe(pos);
  return warnings;
}

test.each([
  [9660, 9600],
  [96_000, 9600],
  [960, 9600],
  [11_520, 115_200],
  [115_000, 115_200],
  [19_600, 19_200],
])("a till at %d baud is asked whether it means %d", (baud, meant) => {
  expect(warningsFor(baud)).toEqual([
    expect.stringMatching(`^c.yaml:2: pos.baud .*Did you mean ${meant}\\?`),
  ]);
});

test.each([9600, 14_400, 300, 31_250, 74_880])("%d baud gets no warning", (baud) => {
  expect(warningsFor(baud)).toEqual([]);
});

test("a display is refused a mistyped rate with a hint, and a rate that it lacks with none", () => {
  expect(() => warningsFor(9600, "baud: 9660")).toThrow("Did you mean 9600? Use one of");
  expect(() => warningsFor(9600, "baud: 57600")).toThrow("bd202. Use one of");
});
