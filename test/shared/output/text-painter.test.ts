import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CHARACTER_SETS } from "../../../shared/displays/bd202/facts";
import { Knowledge } from "../../../shared/output/painter";
import { CursorStyle } from "../../../shared/screen/screen";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { Easel } from "../displays/easel";
import { DISPLAYS } from "../../../host/displays/index";
import { glyphsOf } from "../../../host/displays/common/record";

const TYPES = [
  "mcrs232a",
  "horter",
  "cdp",
  "bd202",
  "bd202-escpos",
  "escpos",
  "cd5220",
  "logic-controls",
  "aedex",
  "vt100",
];
const LCDS = ["mcrs232a", "horter", "hd44780"];
const DIMMABLE = ["escpos", "cd5220", "logic-controls"];
const WITHOUT_CURSOR = ["bd202", "bd202-escpos", "aedex", "vt100"];
const VARIANTS = [
  ...TYPES.flatMap((type) => DISPLAYS[type].facts.sizes.map((size) => ({ type, size }))),
  ...LCDS.flatMap((type) => [
    { type, size: "16x1", split: true },
    { type, rom: "A02" },
  ]),
  ...["8x1", "16x2", "20x4", "40x2"].map((size) => ({ type: "hd44780", size })),
  { type: "hd44780", pinOrder: "D4 D5 D6 D7 E RW RS BL", invertBacklight: true },
  ...CHARACTER_SETS.map((characterSet) => ({ type: "bd202", characterSet })),
  ...CHARACTER_SETS.slice(0, 16).map((characterSet) => ({ type: "bd202-escpos", characterSet })),
];

/** Each step writes a few runs over the screen before it, so that most of that stays. */
function stepsFor({ display, repertoire }) {
  const size = display.columns * display.rows;
  const showable = glyphsOf(display).filter(
    (glyph) => glyph && repertoire.characterOf(repertoire.cellsOf(glyph)[0]) === glyph,
  );
  const glyph = fc.oneof(fc.constantFrom(..." 1;."), fc.constantFrom(...showable));
  const run = fc.oneof(
    fc.array(glyph, { minLength: 1, maxLength: 3 }),
    fc.array(glyph, { maxLength: size, size: "max" }),
    fc.nat(size).map((length) => Array(length).fill(" ")),
  );
  const step = fc.record({
    runs: fc.array(
      fc.tuple(
        fc.oneof(
          fc.nat(size - 1),
          fc.nat(display.rows - 1).map((n) => n * display.columns),
        ),
        run,
      ),
      { maxLength: 4 },
    ),
    cursor: fc.nat(size - 1),
    cursorStyle: fc.constantFrom(CursorStyle.Hidden, CursorStyle.Underline, CursorStyle.Blinking),
    light: fc.constantFrom(0, 1, 8),
    mishap: fc.constantFrom("none", "none", "none", "refresh", "power", "fault"),
  });
  return fc.array(step, { minLength: 4, maxLength: 12 });
}

function expectedLook({ type, columns }, screen, { cursor, cursorStyle, light }) {
  const blinking = LCDS.includes(type) && cursorStyle === CursorStyle.Blinking;
  const hasCursor = !WITHOUT_CURSOR.includes(type) && cursorStyle !== CursorStyle.Hidden;
  return {
    screen,
    cursor: hasCursor ? { column: cursor % columns, row: Math.floor(cursor / columns), blinking } : undefined,
    brightness: DIMMABLE.includes(type) ? { 0: 1, 1: 1, 8: 4 }[light] : undefined,
    backlight: type === "horter" || type === "hd44780" ? light > 0 : undefined,
    blinking: type.endsWith("escpos") ? false : undefined,
  };
}

function suffer(easel, screen, mishap) {
  if (mishap === "refresh") {
    const { screen: rows, backlight } = easel.look();
    easel.onLook = (look) => {
      if (look.screen.join() !== rows.join() || look.backlight !== backlight)
        throw new Error("The refresh flickers");
    };
  } else easel.virtual.powerCycle();
  easel.painter.knowledge = mishap === "fault" ? Knowledge.None : Knowledge.Doubtful;
  easel.paint(screen);
  easel.onLook = undefined;
}

test.each(VARIANTS)("any sequence of screens arrives right and legal on %j", (settings) => {
  const easel = new Easel(settings);
  const { type, columns, rows } = easel.display;
  const plans = fc.record({
    runsPerFrame: fc.constantFrom(
      easel.plan.painting.runsPerFrame,
      { horter: columns * rows, hd44780: 1 }[type] ?? 20,
    ),
  });
  fc.assert(
    fc.property(plans, stepsFor(easel), (plan, steps) => {
      easel.restart(plan);
      const cells = Array(columns * rows).fill(" ");
      for (const { runs, mishap, ...state } of steps) {
        for (const [at, run] of runs)
          run.slice(0, cells.length - at).forEach((glyph, index) => (cells[at + index] = glyph));
        const lines = Array.from({ length: rows }, (_, n) =>
          cells.slice(n * columns, (n + 1) * columns).join(""),
        );
        const screen = easel.screenOf(lines, state);
        easel.paint(screen);
        expect(easel.look()).toEqual(expectedLook(easel.display, lines, state));
        if (mishap !== "none") suffer(easel, screen, mishap);
        expect(easel.look()).toEqual(expectedLook(easel.display, lines, state));
        expect(easel.paint(screen)).toHaveLength(0);
      }
    }),
    { seed: VARIANTS.indexOf(settings), numRuns: { mcrs232a: 4, hd44780: 2 }[type] ?? 12 },
  );
});

describe("only changes are sent", () => {
  const SALE = [row("Whole milk 1L", "1.19"), "Total of sale: 12.50"];
  function change(type, rows) {
    const easel = new Easel({ type });
    easel.paint(easel.screenOf(SALE));
    return easel.paint(easel.screenOf(rows));
  }

  test.each([
    ["mcrs232a", `<E7 43 CF 7E>${[..."13.50"].map((cell) => `<E7 44>${cell}<7E>`).join("")}`],
    ["horter", "\\GO:02,16;13.50"],
    ["cdp", "<1F 24 10 02>13.50"],
    ["bd202", "<04 01>PT<17>13.50"],
    ["bd202-escpos", "<1F 24 10 02>13.50"],
    ["escpos", "<1F 24 10 02>13.50"],
    ["cd5220", "<1B 6C 10 02>13.50"],
    ["logic-controls", "<10 23>13.50"],
    ["aedex", "!#2Total of sale: 13.50<0D>"],
    ["vt100", "<1B>[2;16H13.50"],
    ["hd44780", "<08 DC D8 0C 08 09 3D 39 3D 39>"],
  ])("one digit on %s is %s", (type, expected) => {
    expect(change(type, [SALE[0], SALE[1].replace("12", "13")])).toEqual(bytes(expected));
  });

  // An MCRS232A starts with its display off, so it shows nothing until the next refresh.
  test.each(TYPES.filter((type) => type !== "mcrs232a"))(
    "a %s that has restarted unnoticed gets each changed number whole, in its place",
    (type) => {
      for (const [before, after] of [
        ["120.00", "123.10"],
        ["-$1 234,50", "-$1 284,50"],
        ["12.50-", "13.50-"],
      ]) {
        const easel = new Easel({ type });
        const paint = (amount) => easel.paint(easel.screenOf([row("Total", `${amount} `), row("")]));
        paint("1");
        paint(before);
        easel.virtual.powerCycle();
        paint(after);
        expect(easel.look().screen[0].slice(19 - after.length, 19)).toBe(after);
      }
    },
  );

  test.each([
    ["cdp", "<0B 0A 18 0D>"],
    ["bd202", "<04 01>CEX<17>"],
  ])("a blanked row on %s is %s", (type, expected) => {
    expect(change(type, [SALE[0], row("")])).toEqual(bytes(expected));
  });
});

test.each([
  ["mcrs232a", "<E7 43 18 7E E7 43 08 7E>"],
  ["horter", "\\DI:OFF\\CR:FLASH;"],
  ["cdp", "<1F 03>"],
  ["bd202", "<04 01>I2<17 1B>G"],
  ["bd202-escpos", "<1B 52 02 1F 45 05 1B 57 01 01 01 01 05 01 1F 03>"],
  ["escpos", "<1B 52 02 1F 45 05 1B 57 01 01 01 01 05 01 1F 03 1B 26 01 54 54 01 7F 1B 25 01 1B 3D 01>"],
  ["cd5220", "<1B>fG<1B 13 1B>QAOld<0D>"],
  ["logic-controls", "<12 04 20>Old"],
  ["vt100", "<1B 52 02>Old"],
])("%s is painted right after another program sent %s", (type, leftover) => {
  const easel = new Easel({ type });
  const rows = [row("[Tea] #1", "$1.19"), row("Total", "$1.19")];
  const screen = easel.screenOf(rows);
  easel.send(bytes(leftover));
  easel.paint(screen);
  expect(easel.look()).toEqual(expectedLook(easel.display, rows, screen));
});

test("a backslash on the screen never reaches a Horter as a command", () => {
  const easel = new Easel({ type: "horter", rom: "A02" });
  easel.paint(easel.screenOf([row("Tea\\CLR;"), row("\\SE:LCD,01")]));
  expect(easel.look().screen).toEqual([
    expect.stringMatching(/^Tea.CLR; +$/),
    expect.stringMatching(/^.SE:LCD,01 +$/),
  ]);
});
