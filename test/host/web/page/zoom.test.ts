import { expect, test } from "vitest";
import { overlaps } from "../../../../host/web/page/bursts";
import { zoomed } from "../../../../host/web/page/zoom";

const BURSTS = [
  { startUs: 0, endUs: 20_000 },
  { startUs: 480_000, endUs: 500_000 },
];
const ALL = { startUs: 0, endUs: 500_000 };

test.each([undefined, 0, 0.3, 0.6, 1])("zooming in at %s never leaves the bytes", (pointer) => {
  let visible = ALL;
  for (let step = 0; step < 14; step++) {
    visible = zoomed(visible, 2, BURSTS, pointer);
    expect(BURSTS.some((burst) => overlaps(burst, visible))).toBe(true);
  }
  expect(visible.endUs - visible.startUs).toBeCloseTo(200);
});

test("a pointer on bytes stays in place, and so does the middle when zooming out", () => {
  expect(zoomed(ALL, 2, BURSTS, 0.02)).toEqual({ startUs: 5000, endUs: 255_000 });
  expect(zoomed(ALL, 0.5, BURSTS)).toEqual({ startUs: -250_000, endUs: 750_000 });
});
