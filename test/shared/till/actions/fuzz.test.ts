import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { violationsOf } from "../../../../host/simulation/simulation";
import { bridge } from "../../../support/bridge";
import { DIALECT_NAMES, saleScreen, shownFor } from "../../../support/tills";
import { noise, redraw } from "./noise";
import { brief, TillPort, TIMEOUT_MS } from "./till-port";

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("shows the next complete redraw after any input", () => {
    const property = fc.property(
      noise(dialect),
      fc.nat(999),
      fc.constantFrom(1, 5, 128),
      (input, n, pieceBytes) => {
        const till = new TillPort({ dialect }).send(input, pieceBytes).wait(TIMEOUT_MS);
        expect(till.show(redraw(till.port.decoder, dialect, n))).toBe(
          brief(shownFor(dialect, saleScreen(n))),
        );
        expect(till.wait(4000).text).toBe(brief(shownFor(dialect, saleScreen(n))));
      },
    );
    fc.assert(property, { seed: 8, numRuns: RUNS });
  });

  const fixedGlyphs = ["cdp", "horter", "mcrs232a"].includes(dialect);
  test.each([
    { size: "8x1", strictWrap: true, encoding: "utf8" },
    { size: "40x2", encoding: "gbk" },
    { size: "20x4", encoding: "code-page" },
  ])("reads any input the same wherever it is split, with %j", (settings) => {
    const pos = { dialect, ...settings, ...(fixedGlyphs && { encoding: "code-page" }) };
    const property = fc.property(noise(dialect), fc.integer({ min: 2, max: 100 }), (input, pieceBytes) => {
      const [single, pieces] = [1, pieceBytes].map((count) => {
        // The NUL stops a macro, which would be at another point of its run.
        const till = new TillPort(pos).send(input, count).wait(TIMEOUT_MS).send("<00>");
        return [Buffer.from(till.port.decoder.terminal.cells).toString("latin1"), till.replies, till.printed];
      });
      expect(pieces).toEqual(single);
    });
    fc.assert(property, { seed: 9, numRuns: RUNS / 3 });
  });

  test("sends no display anything illegal", () => {
    const inputs = fc.sample(noise(dialect), { seed: 10, numRuns: RUNS / 6 });
    for (const displays of [
      [{ type: "cdp", size: "16x2" }, { type: "cd109" }, { type: "horter", size: "8x1", i2c: 0x60 }],
      [{ type: "bd202" }, { type: "bd202-escpos" }, { type: "horter" }, { type: "mcrs232a", size: "20x4" }],
    ]) {
      const { wiring, core } = bridge({ dialect }, displays[0], { displays });
      for (const input of inputs) wiring.run(wiring.send("pos", input) - wiring.nowUs + 1000 * TIMEOUT_MS);
      expect(core.pos.decoder.terminal.screen.version).toBeGreaterThan(0);
      expect(violationsOf(wiring)).toEqual([]);
      expect(wiring.cabledDisplays.map(({ virtual }) => virtual.storedWrites)).toEqual(displays.map(() => 0));
    }
  });
});
