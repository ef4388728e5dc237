import fc from "fast-check";
import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { layOutText } from "../../../host/config/text-layout";
import { imagesOf } from "../../../host/toolchain/images/images";
import { repertoireOf } from "../../../host/toolchain/plan/core";

function layoutOn(display) {
  const configuration = configure({ board: "host", displays: [{ type: "horter", ...display }] });
  const repertoire = repertoireOf(configuration);
  return (...lines) => {
    const warnings = [];
    const cells = layOutText(lines, configuration.displays[0], repertoire, {
      warn: (text) => warnings.push(text),
    });
    const text = Array.from(cells, (cell) => repertoire.characterOf(cell)).join("");
    const rows = text.match(new RegExp(`.{${parseInt(display.size ?? 20)}}`, "g"));
    return { rows: rows.map((row) => row.trimEnd()), warnings };
  };
}

const LANE = "Sorry, this lane is not open";

test.each([
  ["20x2", [LANE], ["Sorry, this lane is", "not open"]],
  ["20x2", [LANE, ""], ["Sorry, this lane is", "not open"]],
  ["20x4", [LANE, "", "Use lane 2"], ["Sorry, this lane is", "not open", "", "Use lane 2"]],
  ["16x4", [`${LANE} before nine today`], ["Sorry, this lane", "is not open", "before nine", "today"]],
  ["20x2", ["Tea                    2.50"], ["Tea             2.50", ""]],
  ["20x2", ["Your total today 1 234,50"], ["Your total today", "1 234,50"]],
  ["20x2", ["Refund for today - 15.00"], ["Refund for today", "- 15.00"]],
  ["16x2", ["www.example.org/opening-hours"], ["www.example.org/", "opening-hours"]],
  ["16x2", ["Gesamtbetrag:12345.67"], ["Gesamtbetrag:", "12345.67"]],
])("on %s, %j shows whole", (size, lines, rows) => {
  expect(layoutOn({ size })(...lines)).toEqual({ rows, warnings: [] });
});

test.each([
  ["20x2", [LANE, "Use lane 2"], '"Sorry, this lane is" / "Use lane 2"'],
  ["20x2", ["One", "Two", "Three"], '"One" / "Two"'],
  ["16x1", [LANE], '"Sorry, this lane"'],
])("on %s, %j is cut with a warning", (size, lines, shown) => {
  expect(layoutOn({ size })(...lines).warnings).toEqual([expect.stringContaining(`which shows ${shown}.`)]);
});

test("a display of digits is not told that it lacks the words", () => {
  const { rows, warnings } = layoutOn({ type: "cd109" })("Total for everything today 12.50");
  expect(rows[0]).toMatch(/ 12\.50$/);
  expect(warnings).toEqual([]);
});

test("wrapping never splits an amount", () => {
  const layOut = layoutOn({ size: "16x4" });
  const amount = fc.constantFrom("12.50", "-3.00", "1 234,50", "1,234,567.89", "$7.25", "5.00-");
  fc.assert(
    fc.property(fc.stringMatching(/^[a-z][a-z ]{0,24}$/), amount, (words, figure) => {
      expect(layOut(`${words} ${figure} due`).rows.join("\n")).toContain(figure);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("an idle message that is cut gets the same warning", async () => {
  const warnings = [];
  const idle = { messages: [LANE, `${LANE} before nine on any weekday`] };
  await imagesOf(configure({ board: "host", idle, displays: [{ type: "cdp" }] }), (text) =>
    warnings.push(text),
  );
  expect(warnings).toEqual([expect.stringContaining("The text is cut")]);
});
