import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadConfiguration } from "../../../../host/config/load";
import { compileCore } from "../../../../host/toolchain/espruino/index";
import { planCore } from "../../../../host/toolchain/plan/core";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { COMMENT_DIGITS, PRINTABLE_DIGITS } from "../../../../host/toolchain/thumb/pack";
import { expectAlike, load, machine, numbered, script } from "./compiled";

beforeAll(() => void (machine.decodes = true));
afterAll(() => void (machine.decodes = false));

/** Packs the data as an image's last buffer, and lets the runtime unpack it in place. */
function roundTrip(data, digits = PRINTABLE_DIGITS) {
  const image = compileToThumb(
    `
    function find(o) { return offsetOf(o.data); }
    const root = { data: new Uint8Array(Buffer.from("${Buffer.from(data).toString("hex")}", "hex")) };
    const entries = { find };`,
    digits,
  );
  const { memory, call } = load(image);
  const at = call("find");
  expect(Buffer.from(memory.subarray(at, at + data.length)).equals(Buffer.from(data))).toBe(true);
  return image;
}

const noise = (length) =>
  fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), {
    seed: 2,
    numRuns: 1,
    unbiased: true,
  })[0];

test("any mix of noise, runs and repeats comes back", () => {
  const pieces = fc.array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 30 }), fc.nat(40)), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(
      pieces,
      (list) =>
        void roundTrip(
          list.flatMap(([bytes, times]) =>
            Array(times)
              .fill([...bytes])
              .flat(),
          ),
        ),
    ),
    { seed: 1, numRuns: 40 },
  );
});

test.each([2, 3, 4, 32, 33, 191, 192, 193, 600])("a repeat of %d bytes comes back", (length) => {
  const piece = noise(length);
  roundTrip([...piece, 1, ...piece, 2]);
});

test.each([255, 256, 257, 4096, 20_000])("a repeat at a distance of %d comes back", (distance) => {
  const piece = noise(distance);
  roundTrip([...piece, ...piece.subarray(0, 40)]);
});

test("a repeat with every tenth byte changed costs little more than those bytes", () => {
  const piece = noise(2000);
  const sizeOf = (data) => roundTrip(data, COMMENT_DIGITS).packed.length;
  const changed = piece.map((byte, at) => (at % 10 === 0 ? ~byte : byte));
  expect(sizeOf([...piece, ...changed]) - sizeOf([...piece])).toBeLessThan(350);
});

test("sorted words cost little more than the letters in which they differ", () => {
  const words = [...noise(600)].map(
    (byte, n) => `${(1e6 + 7 * n).toString(16)}${String.fromCharCode(byte % 2)}`,
  );
  const sizeOf = (text) => roundTrip(Buffer.from(text), COMMENT_DIGITS).packed.length;
  expect(sizeOf(words.join("")) - sizeOf("")).toBeLessThan(1.6 * words.length);
});

test("noise after a long run is read before the output overtakes it", () => {
  const { packed } = roundTrip([...new Uint8Array(20_000), ...noise(2000)]);
  // A character holds six and a half bits.
  expect(packed.length * (6.5 / 8)).toBeLessThan(2700);
});

test("digits for a comment take a fifth less room, and cannot end one", () => {
  const [printable, comment] = [PRINTABLE_DIGITS, COMMENT_DIGITS].map(
    (digits) => roundTrip(noise(3000), digits).packed,
  );
  expect(comment.length / printable.length).toBeCloseTo(4 / 5, 1);
  expect(printable).toMatch(/^[#-[\]-~]+$/);
  expect(comment).toMatch(/^[\x01-)+-\xff]+$/);
});

test("calls are linked beyond the places that a short call can name", () => {
  const COUNT = 1900;
  const functions = numbered(COUNT, (n) => `function f${n}(a) { return a + ${n % 200}; }`);
  const root = `{ steps: [${numbered(COUNT, (n) => `f${n}`, ", ")}] }`;
  const body = `return last(o.steps[(a & 2047) % ${COUNT}](b)) + o.steps[${COUNT - 1}](a);`;
  const lasts = "function last(a) { return deeper(a) + 1; } function deeper(a) { return a - 3; }";
  expectAlike(script(body, root, `${functions} ${lasts}`));
});

test("a whole core is decoded to what the other tests are given", async () => {
  const image = await compileCore(
    planCore(loadConfiguration("test/fixtures/stored/configurations-1/bridge.yaml")),
  );
  const [given, decoded] = [false, true].map((decodes) => {
    machine.decodes = decodes;
    const before = machine.cycles;
    return { bytes: Buffer.from(load(image).memory.subarray(0, image.end)), cycles: machine.cycles - before };
  });
  expect([decoded.bytes.equals(given.bytes), decoded.cycles > 5 * given.cycles]).toEqual([true, true]);
});
