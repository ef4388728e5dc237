import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Knowledge } from "../../../shared/output/painter";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { Easel } from "../displays/easel";
import { configure } from "../../../host/config/load";
import { bundleCore } from "../../../host/toolchain/espruino/index";
import { planCore } from "../../../host/toolchain/plan/core";

const MCRS232A = { type: "mcrs232a", drawGlyphs: true };
const WITHOUT_PAGES = [
  { type: "hd44780" },
  MCRS232A,
  { type: "escpos", codePages: {} },
  { type: "cd5220", codePages: {} },
];

function painted(easel, first, second = "") {
  const sent = easel.paint(easel.screenOf([row(first), row(second)]));
  return { sent, rows: easel.look().screen.map((line) => line.trimEnd()) };
}

describe("drawn glyphs", () => {
  test.each([...WITHOUT_PAGES, { type: "cd5220" }, { type: "escpos", codePages: {}, flipGlyphs: true }])(
    "%j shows currency signs and letters that it lacks, and again after a power cycle",
    (settings) => {
      const easel = new Easel(settings);
      const rows = ["Crème brûlée €4,50", "[₹] {~|}".replace("~", "x")];
      expect(painted(easel, ...rows).rows).toEqual(rows);
      easel.virtual.powerCycle();
      easel.painter.knowledge = Knowledge.Doubtful;
      expect(painted(easel, ...rows).rows).toEqual(rows);
    },
  );

  test.each(WITHOUT_PAGES)("%j gives currency signs the places before letters", (settings) => {
    expect(painted(new Easel(settings), "àâçèéêëîïô", "€4 ₹5").rows).toEqual(["àâçèéêeiio", "€4 ₹5"]);
  });

  test.each(WITHOUT_PAGES)("%j never changes a glyph that is on the screen", (settings) => {
    const easel = new Easel(settings);
    const glyphs = [..."€₹₽àâçèéêëîïôùûáíóúãõåøæ"];
    const step = fc.record({
      text: fc.shuffledSubarray(glyphs, { maxLength: 8 }),
      knowledge: fc.constantFrom(Knowledge.Sure, Knowledge.Sure, Knowledge.Doubtful, Knowledge.None),
    });
    // The model reports a glyph that changes while it is shown, and `painted` throws at any report.
    for (const { text, knowledge } of fc.sample(step, { seed: 1, numRuns: 60, unbiased: true })) {
      easel.painter.knowledge = Math.min(easel.painter.knowledge, knowledge);
      expect(painted(easel, text.join(""), text.toReversed().join(" ")).rows).toEqual([
        text.join(""),
        text.toReversed().join(" "),
      ]);
    }
  });

  test("a glyph is sent once, and a refresh does not disturb it", () => {
    const easel = new Easel({ type: "cd5220" });
    expect(painted(easel, "€1").sent.includes(bytes("<1B 26 01 5B 5B 05 14 3E 55 55 41>"))).toBe(true);
    painted(easel, "Tea");
    expect(painted(easel, "Tea €").sent).toEqual(bytes("<1B 6C 05 01 1B 25 01>[<1B 25 00>"));
    easel.onLook = ({ screen }) => expect(screen[0]).toBe(row("Tea €"));
    easel.refresh(easel.screenOf([row("Tea €"), row("")]));
  });

  test("the longest frame fits: a drawn glyph in every other cell, with the set-up", () => {
    const text = "€ ".repeat(10);
    expect(painted(new Easel({ type: "cd5220", frameGapUs: 1000 }), text, text).rows[1]).toBe(text.trimEnd());
  });

  test.each([{ type: "mcrs232a" }, { type: "hd44780", drawGlyphs: false }])(
    "%j draws nothing, and has no font",
    (settings) => {
      const easel = new Easel(settings);
      expect(easel.plan.painting.glyphSource).toBeUndefined();
      expect(painted(easel, "€4,50").rows[0]).toBe("E4,50");
    },
  );
});

describe("code pages", () => {
  test.each([
    [{ type: "escpos" }, "Käse", "<1B 74 00>"],
    [{ type: "escpos" }, "Käse €4,50", "<1B 74 10>"],
    [{ type: "escpos" }, "Молоко 89 ₽", "<1B 74 11>"],
    [{ type: "escpos" }, "Masło świeże €2", "<1B 74 12>"],
    [{ type: "escpos", codePages: "bixolon", alphabet: "greek" }, "Γάλα €1", "<1B 74 1E>"],
    [{ type: "escpos", codePages: { 7: "cp866" } }, "Хлеб", "<1B 74 07>"],
    [{ type: "cd5220" }, "Хлеб", "<1B>cR"],
    [{ type: "logic-controls" }, "Käse €4,50", "<1B 25 03>"],
    [{ type: "vt100" }, "Käse €4,50", "<1B 52 34>"],
  ])("%j shows %s with %s", (settings, text, command) => {
    const { sent, rows } = painted(new Easel(settings), text);
    expect(rows[0]).toBe(text);
    expect(sent.includes(bytes(command))).toBe(true);
  });

  test("a byte that another page reads differently is written again", () => {
    const easel = new Easel({ type: "escpos" });
    // Both are 0x84.
    painted(easel, "ä");
    expect(painted(easel, "Д").rows[0]).toBe("Д");
  });

  test("the page in use stays while it serves, and ASCII needs none", () => {
    const easel = new Easel({ type: "escpos", drawGlyphs: false });
    expect(painted(easel, "Tea").sent.includes(bytes("<1B 74>"))).toBe(false);
    painted(easel, "€");
    expect(painted(easel, "€ä").sent).toEqual(bytes("<0B 09 E4>"));
  });

  test("where nothing can be drawn, the currency sign decides the page", () => {
    expect(painted(new Easel({ type: "logic-controls" }), "ąćęłńśż €2").rows[0]).toBe("acelnsz €2");
  });
});

test.each([
  [{ type: "mcrs232a" }, []],
  [{ type: "escpos", codePages: {}, drawGlyphs: false }, []],
  [{ type: "logic-controls" }, ["createPageChoice"]],
  [{ type: "hd44780" }, ["createDrawing"]],
])("the firmware for %j has only the code that it uses: %j", async (display, parts) => {
  const code = await bundleCore(planCore(configure({ board: "espruino-pico", displays: [display] })));
  expect(["createPageChoice", "createDrawing"].filter((name) => code.includes(name))).toEqual(parts);
});
