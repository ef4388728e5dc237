import { expect, test } from "vitest";
import { CASES } from "../../../shared/till/actions/cases";
import { brief, listing } from "../../../shared/till/actions/till-port";
import { bytes } from "../../../support/traffic";

test.each(Object.keys(CASES))("%s: every byte is listed once, in order", async (dialect) => {
  const input = bytes(`${CASES[dialect].map(([input]) => input).join("")}<1B>`.repeat(8));
  const entries = await listing({ dialect }, input);
  expect(Buffer.concat(entries.map(({ bytes }) => bytes))).toEqual(input);
  expect(entries.at(-1).offset + entries.at(-1).bytes.length).toBe(input.length);
});

test("a command that two steps share is listed whole, in the second", async () => {
  const entries = await listing({ dialect: "bd202" }, "A<04 01>", "PE<17>B");
  expect(
    entries.map(({ step, meaning, reply, screen }) => [step, meaning, [...reply], brief(screen)]),
  ).toEqual([
    [0, "Text", [], "A|"],
    [1, "Cursor to a position", [6], "A|"],
    [1, "Text", [], "A|B"],
  ]);
});

test("UTF-8 keeps its own characters", async () => {
  const entries = await listing({ dialect: "text", encoding: "utf8" }, Buffer.from("Żółć Ωμέγα Щи €1.00\n"));
  expect(entries.map(({ meaning, screen }) => [meaning, brief(screen)])[0]).toEqual([
    "Text",
    "Żółć Ωμέγα Щи €1.00|",
  ]);
});
