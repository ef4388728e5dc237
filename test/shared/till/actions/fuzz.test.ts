import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { violationsOf } from "../../../../host/simulation/simulation";
import { bridge } from "../../../support/bridge";
import { DIALECT_NAMES, saleScreen, shownFor, tillBytes } from "../../../support/tills";
import { bytes } from "../../../support/traffic";
import { CASES } from "./cases";
import { brief, TillPort, TIMEOUT_MS } from "./till-port";

// A typed array forgives a stray index, and the compiled core does not.
vi.mock("../../../../shared/base/bytes/memory", async (original) => {
  const check = (buffer, at) => {
    if (!Number.isInteger(at) || at < 0 || at >= buffer.length)
      throw new RangeError(`Index ${at} is outside ${buffer.length} bytes`);
  };
  return {
    ...(await original()),
    byteAt(buffer, at) {
      check(buffer, at);
      return buffer[at];
    },
    setByte(buffer, at, value) {
      check(buffer, at);
      if ((value & 0xff) !== value) throw new RangeError(`${value} is no byte`);
      buffer[at] = value;
    },
  };
});

/** What a till sends when it starts, to get the display from whatever state it is in. */
const EPSON_START = "<1B 3D 02 1B 40>";
const STARTS = {
  "logic-controls": "!#<02 1F>",
  aedex: "",
  utc: "<1B 0F 0D 1F>",
  text: "",
  cd109: "<1B 3D 02 1F 73 00 1F 50 00>",
  mcrs232a: "<E7 43 01 7E E7 43 0C 7E>",
  horter: "\\DI:ON;",
};

/** Pieces of good traffic, some cut off and some with a byte changed, among random bytes. */
function noise(dialect) {
  const good = fc.constantFrom(...CASES[dialect].map(([input]) => bytes(input)));
  const cut = fc
    .tuple(good, fc.nat(), fc.nat(12))
    .map(([all, from, count]) => all.subarray(from % all.length).subarray(0, count));
  const changed = fc
    .tuple(good, fc.nat(), fc.nat(255))
    .map(([all, at, byte]) => all.with(at % all.length, byte));
  const run = fc.tuple(fc.nat(255), fc.nat(300)).map(([byte, count]) => Buffer.alloc(count, byte));
  const random = fc.uint8Array({ maxLength: 40, size: "max" });
  return fc
    .array(fc.oneof(good, cut, cut, changed, changed, random, run), { maxLength: 12 })
    .map((pieces) => Buffer.concat(pieces));
}

function redraw(port, dialect, n) {
  const { attention } = port.decoder;
  const start =
    dialect === "aedex"
      ? Buffer.of(attention % 256, attention >> 8, ...bytes("8!#<0D>"))
      : bytes(STARTS[dialect] ?? EPSON_START);
  return Buffer.concat([start, tillBytes(dialect, saleScreen(n))]);
}

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("shows the next complete redraw after any input", () => {
    const property = fc.property(
      noise(dialect),
      fc.nat(999),
      fc.constantFrom(1, 5, 128),
      (input, n, pieceBytes) => {
        const till = new TillPort({ dialect }).send(input, pieceBytes).wait(TIMEOUT_MS);
        expect(till.show(redraw(till.port, dialect, n))).toBe(brief(shownFor(dialect, saleScreen(n))));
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
