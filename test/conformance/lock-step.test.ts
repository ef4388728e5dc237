// The compiled core must ask for the same bytes and the same waits as the source, call for call.
// For a longer search, set FUZZ_SEED and FUZZ_ROUNDS.
import fc from "fast-check";
import { expect, test } from "vitest";
import { LINK_PORT } from "../../firmware/core";
import { numberBytes } from "../../host/devices/adapter/link-client";
import { isEffect } from "../../host/dialects/features";
import { DIALECTS } from "../../host/dialects/index";
import { CLOCK_WRAP_US } from "../../shared/base/arithmetic";
import { FRAME_BYTES, LINK_VERSION, Request, Status } from "../../shared/bridge/link/codec";
import { DISPLAYS as RECORDS } from "../../host/displays/index";
import { frameText } from "../shared/bridge/link/frames";
import { withCheck } from "../shared/prices/checker";
import { CASES } from "../shared/till/actions/cases";
import { commandExamples, noise, redraw } from "../shared/till/actions/noise";
import { DISPLAYS } from "../support/tills";
import { bytes } from "../support/traffic";
import { LockStep } from "./lock-step";

const SEED = Number(process.env.FUZZ_SEED ?? 11);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);
const ON_BUS = { type: "horter", size: "16x2", i2c: 0x62 };
/** Longer than the slowest effect's period. */
const EFFECT_US = 3_500_000;

const sample = (arbitrary, count) => fc.sample(arbitrary, { seed: SEED, numRuns: count * ROUNDS });

/** How an input is handed over, and what befalls the core before it. */
const deliveries = fc.record({
  pieceBytes: fc.constantFrom(1, 3, 31, 128),
  pauseUs: fc.constantFrom(1000, 20_000, 150_000, 600_000),
  mishap: fc.oneof(
    { arbitrary: fc.constant(undefined), weight: 30 },
    fc.constantFrom("missInput", "recover"),
  ),
});

/** Plays the inputs so that the clock wraps while they arrive. */
function play(cores, port, inputs) {
  // A board that was held up for minutes takes the same paths on both sides, and far fewer calls.
  while (cores.elapsedUs < CLOCK_WRAP_US - 3_000_000) {
    cores.elapsedUs = Math.min(cores.elapsedUs + CLOCK_WRAP_US / 4, CLOCK_WRAP_US - 3_000_000);
    cores.run(100_000);
  }
  const ways = sample(deliveries, 200);
  let played = 0;
  for (const input of inputs) {
    const { pieceBytes, pauseUs, mishap } = ways[played++ % ways.length];
    if (mishap) cores.call(mishap, mishap === "recover" ? cores.nowUs : port);
    cores.send(port, input, pieceBytes);
    cores.run(pauseUs);
  }
  expect(cores.elapsedUs).toBeGreaterThan(CLOCK_WRAP_US);
}

function ask(cores, request, payload = []) {
  cores.send(LINK_PORT, Buffer.from(frameText([LINK_VERSION, 0, request, ...payload])));
  return Buffer.from(cores.jobs.findLast(({ route }) => route === LINK_PORT).bytes, "hex").toString();
}

/** The counters reach no display, so they are compared through the link. */
function compareCounters(cores) {
  const answers = [ask(cores, Request.Status), ask(cores, Request.DisplayStatus, [0])];
  expect(answers.map(statusOf)).toEqual([Status.Done, Status.Done]);
}

const statusOf = (answer) => parseInt(answer.slice(5, 7), 16);
const displays = Object.values(DISPLAYS);

test.each(Object.keys(DIALECTS).map((dialect, n) => [dialect, displays[n % displays.length]]))(
  "%s to %j, with its timed effects",
  async (dialect, display) => {
    // A display of digits alone would hide most of the screen.
    const showsText = RECORDS[display.type].facts.text !== undefined;
    const cores = await LockStep.start({
      pos: { dialect },
      displays: showsText ? [display] : [display, ON_BUS],
    });
    const { decoder } = cores.core.bridge.pos;
    const commands = [
      ...CASES[dialect].map(([input]) => bytes(input)),
      ...commandExamples(dialect).flatMap(({ command, examples }) =>
        sample(examples, isEffect(command.action) ? 4 : 1),
      ),
    ];
    const [unused, untimed] = [new Set(decoder.effects.all), new Set(decoder.effects.all)];
    function* inputs() {
      for (const [n, input] of [...commands, ...sample(noise(dialect), 15)].entries()) {
        yield Buffer.concat([redraw(decoder, dialect, n), input]);
        for (const effect of decoder.effects.all.filter(({ on }) => on)) {
          unused.delete(effect);
          if (effect.periodUs > 0 && untimed.delete(effect)) cores.run(EFFECT_US);
        }
      }
    }
    play(cores, cores.core.plan.posPort, inputs());
    compareCounters(cores);
    expect([...unused], "effects that never ran").toEqual([]);
    expect(cores.jobs.length).toBeGreaterThan(50);
  },
);

test("the scanner", async () => {
  const cores = await LockStep.start({
    scanner: {},
    catalog: "examples/prices.csv",
    displays: [{ type: "cd109" }, ON_BUS],
  });
  const code = fc.oneof(
    fc.constantFrom("4006381333931", "036000291452", "04252614", "96385074", "BAG-1"),
    fc.stringMatching(/^(\d{7}|\d{11,13}|2\d{11})$/).map(withCheck),
    fc.stringMatching(/^\]C10104006381333931(3103\d{6}|392\d\d{1,8}\x1d|10[A-Z]{1,4}\x1d){0,3}$/),
    fc.string({ unit: "binary-ascii", maxLength: 150, size: "max" }),
  );
  const scan = fc.tuple(
    fc.constantFrom("", "", "\x02", "]E0"),
    code,
    fc.constantFrom("\r", "\r\n", "\t", ""),
  );
  play(
    cores,
    cores.core.plan.scannerPort,
    sample(scan, 150).map((parts) => Buffer.from(parts.join(""))),
  );
  compareCounters(cores);
  const { scans, badScans, unknownScans } = cores.core.bridge.selector.prices;
  expect(Math.min(scans - badScans - unknownScans, badScans, unknownScans)).toBeGreaterThan(5);
});

test("the link, and the idle pages that it interrupts", async () => {
  const cores = await LockStep.start({
    pos: {},
    idle: { messages: ["Welcome", "A message that is too long for its row, at 12.50"] },
    displays: [{ type: "mcrs232a", size: "20x4" }, ON_BUS],
  });
  const cells = (count) => fc.uint8Array({ minLength: count, maxLength: count });
  const text = (display, count) =>
    fc
      .tuple(fc.nat(3), cells(count))
      .map(([seconds, all]) => [Request.Text, display, ...numberBytes(seconds), ...all]);
  const request = fc.oneof(
    text(0, 80),
    text(1, 32),
    cells(4).map((seconds) => [Request.Clock, ...seconds]),
    fc.tuple(fc.nat(15), fc.nat(2)),
    fc.uint8Array({ minLength: 1, maxLength: FRAME_BYTES - 4, size: "max" }),
  );
  const frame = fc
    .tuple(fc.constantFrom(...Array(9).fill(LINK_VERSION), 99), fc.nat(2), request)
    .map(([version, sequence, rest]) => Buffer.from(frameText([version, sequence, ...rest])));
  const spoilt = fc
    .tuple(frame, fc.nat(), fc.nat(255))
    .map(([all, at, byte]) => all.with(at % all.length, byte));
  const tooLong = fc.nat(20).map((more) => Buffer.from(`@${"A5".repeat(FRAME_BYTES + more)}\n`));
  play(cores, LINK_PORT, sample(fc.oneof({ arbitrary: frame, weight: 6 }, spoilt, tooLong), 150));
  cores.run(40_000_000);
  const answers = cores.jobs.filter(({ route }) => route === LINK_PORT);
  expect(new Set(answers.map(({ bytes }) => statusOf(Buffer.from(bytes, "hex").toString())))).toEqual(
    new Set([Status.Done, Status.Garbled, Status.UnknownVersion, Status.BadRequest]),
  );
});
