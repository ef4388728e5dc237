import fc from "fast-check";
import { expect, test } from "vitest";
import { UNKNOWN } from "../../../shared/output/text-painter";
import { createScreen, CursorStyle } from "../../../shared/screen/screen";
import { bridge } from "../../support/bridge";
import { traffic } from "../../support/traffic";
import { Easel } from "../displays/easel";
import { ACK_COST, cheapest, shortestMoves } from "./cheapest";

/** A painter on a screen that is smaller than any real one, for which only the bytes count. */
function smallEasel(easel, columns, rows) {
  easel.restart({ columns, rows, lineCells: easel.display.facts.text.wraps ? columns * rows : columns });
  return (cells, state = {}) => {
    const lines = Array.from({ length: rows }, (_, n) =>
      cells.slice(n * columns, (n + 1) * columns).join(""),
    );
    easel.replies = 0;
    return easel.paint(easel.screenOf(lines, state)).length + ACK_COST * easel.replies;
  };
}

/** A screen, and then others that each keep, blank or change every cell, in differing shares. */
function sequences(size) {
  const edits = fc
    .constantFrom("kkkkkkkc", "kkc_", "k__", "c___", "kcc")
    .chain((odds) => fc.array(fc.constantFrom(...odds), { minLength: size, maxLength: size }));
  return fc.sample(edits, { seed: 1, numRuns: 300, unbiased: true });
}

test.each([
  ["cdp", 6, 2, 5, 12],
  ["bd202-escpos", 6, 2, 5, 12],
  ["bd202", 7, 2, 10, 3],
  ["horter", 7, 2, 0, 0],
  ["horter", 14, 1, 0, 0],
  ["mcrs232a", 6, 2, 4, 2],
  ["mcrs232a", 3, 4, 4, 1],
])(
  "%s at %dx%d costs at most %d bytes more than the least, and %d per cent more in all",
  (type, columns, rows, worst, percent) => {
    const easel = new Easel({ type });
    const paint = smallEasel(easel, columns, rows);
    let shown = Array(columns * rows).fill("a");
    paint(shown);
    const costs = sequences(shown.length).map((edits) => {
      const target = shown.map(
        (cell, index) => ({ k: cell, _: " ", c: cell === "a" ? "b" : "a" })[edits[index]],
      );
      // A display on a cable may have restarted, so no paint relies on its cursor.
      const least = cheapest(type, columns, shown, target, UNKNOWN);
      return { least, excess: paint((shown = target)) - least };
    });
    const total = (key) => costs.reduce((sum, cost) => sum + cost[key], 0);
    const excesses = costs.map(({ excess }) => excess);
    expect(Math.min(...excesses)).toBe(0);
    expect(Math.max(...excesses)).toBeLessThanOrEqual(worst);
    expect((100 * total("excess")) / total("least")).toBeLessThanOrEqual(percent);
  },
);

test.each([16, 20])(
  "every move of a CDP's cursor across %d columns is right, and the shortest",
  (columns) => {
    const easel = new Easel({ type: "cdp", size: `${columns}x2` });
    const moveTo = (cursor) =>
      easel.paint({ ...createScreen(columns, 2), cursor, cursorStyle: CursorStyle.Underline });
    for (let from = 0; from < 2 * columns; from++)
      shortestMoves(from, columns).forEach((least, to) => {
        moveTo(from);
        expect(moveTo(to), `${from} to ${to}`).toHaveLength(least);
        expect(easel.look().cursor).toMatchObject({ column: to % columns, row: Math.floor(to / columns) });
      });
  },
);

test.each([
  ["lcdproc-escpos-checkout", 0.75],
  ["lcdproc-escpos-clock", 0.4],
])("%s takes a CDP at most %d of LCDproc's bytes, start-up included", (name, share) => {
  const { steps } = traffic(name);
  const { wiring, show } = bridge();
  const startUp = new Easel({ type: "cdp" });
  let sent = startUp.paint(createScreen(20, 2)).length;
  wiring.onWrite = (_line, bytes) => (sent += bytes.length);
  for (const step of steps) expect(show(step.bytes).screen).toEqual(step.screen);
  expect(sent).toBeLessThanOrEqual(share * steps.reduce((sum, { bytes }) => sum + bytes.length, 0));
});
