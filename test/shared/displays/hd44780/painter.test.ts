import { expect, test } from "vitest";
import { Knowledge } from "../../../../shared/output/painter";
import { row } from "../../../support/tills";
import { Easel } from "../easel";

const ROWS = [row("Tea", "1.20"), row("Total", "€4.50")];
const [RS, ENABLE] = [0x01, 0x04];
const half = (value, others = 0) => [others, 16 * value + others + ENABLE, 16 * value + others];

/** A display that has been painted and then sent more, by a program that stopped at any point. */
function disturbed(more) {
  const easel = new Easel({ type: "hd44780" });
  easel.paint(easel.screenOf([row("Old"), row("text")]));
  easel.transfer(more, 0);
  return easel;
}

const STATES = [
  ...Array.from({ length: 16 }, (_, value) => [`the upper half ${value} of an instruction`, half(value)]),
  ["the upper half of a character", half(4, RS)],
  ["E left high in the middle of a clear", [...half(0), 0x10 + ENABLE]],
  ["eight data lines and one line of RAM", [...half(3), ...half(0)]],
  ["a shifted and hidden screen", [...half(1), ...half(8), ...half(0), ...half(8)]],
  ["an address in the glyphs' RAM", [...half(4), ...half(0)]],
];

test.each(STATES)("a first paint and a refresh both recover from %s", (_, more) => {
  for (const knowledge of [Knowledge.None, Knowledge.Doubtful]) {
    const easel = disturbed(more);
    easel.painter.knowledge = knowledge;
    easel.paint(easel.screenOf(ROWS));
    // What was left half done may complete to something that the datasheet forbids, but no half may be missed.
    expect(easel.virtual.violations.filter(({ message }) => /busy/.test(message))).toEqual([]);
    expect(easel.virtual.appearance()).toEqual({ screen: ROWS, backlight: true });
  }
});

test("each of its waits is needed", () => {
  for (const shortened of [0, 1, 2]) {
    const easel = new Easel({ type: "hd44780" });
    const transfer = easel.transfer.bind(easel);
    let frames = 0;
    easel.transfer = (bytes, pauseUs) => transfer(bytes, frames++ === shortened ? 0.8 * pauseUs : pauseUs);
    easel.paint(easel.screenOf(ROWS));
    expect(() => easel.look()).toThrow(/busy/);
  }
});

test("the backlight is switched by one byte", () => {
  const easel = new Easel({ type: "hd44780" });
  easel.paint(easel.screenOf(ROWS));
  expect([...easel.paint(easel.screenOf(ROWS, { light: 0 }))]).toEqual([0]);
  expect(easel.look()).toEqual({ screen: ROWS, backlight: false });
});
