// Plays input into a running adapter, whatever runs it, and watches from outside.
import type { Configuration } from "../config/configuration";
import type { Role } from "../config/wiring";
import type { Traffic } from "../traffic";
import type { Appearance } from "../virtual/virtual-display";
import type { Station } from "./station";

export interface Testbed {
  readonly configuration: Configuration;
  readonly stations: readonly Station[];
  readonly nowUs: number;
  run(forUs: number): void;
  /** Queues bytes for the board. Returns when the last will have arrived. */
  send(role: Role, bytes: Uint8Array): number;
}

const POLL_US = 5000;
/** Beyond the hold: time for the board to decode and to begin painting. */
const REACTION_US = 60_000;
const SILENCE_US = 40_000;
/** A blinking or scrolling display never rests. */
const LONGEST_PAINT_US = 5_000_000;

/** Runs until input that ended at `inputEndUs` has been painted. */
export function settle(testbed: Testbed, inputEndUs: number): void {
  const { settings, board, displays, lines } = testbed.configuration;
  const holdUs =
    1000 *
    Math.max(settings.pos?.holdMs ?? 100, settings.pos?.quietMs ?? 0, settings.scanner?.silenceMs ?? 0);
  const earliestUs = inputEndUs + holdUs + board.receiveLatencyUs + REACTION_US;
  const slowestUs =
    Math.max(...displays.map(({ frameGapUs }) => frameGapUs)) +
    Math.max(0, ...lines.map(({ baud }) => 3e7 / baud));
  const isResting = (): boolean =>
    testbed.stations.every(({ heardUs }) => testbed.nowUs - heardUs > SILENCE_US + slowestUs);
  while (
    testbed.nowUs < earliestUs ||
    (!isResting() && testbed.nowUs < earliestUs + LONGEST_PAINT_US + 100 * slowestUs)
  ) {
    testbed.run(Math.max(POLL_US, earliestUs - testbed.nowUs));
  }
}

/** Yields after each step: when it is painted, or with `everyMs` when the next is due. */
export function* play(testbed: Testbed, { steps, everyMs }: Traffic): Generator<number> {
  for (const [index, { bytes }] of steps.entries()) {
    const endUs = testbed.send("pos", bytes);
    if (everyMs === undefined || index === steps.length - 1) settle(testbed, endUs);
    else testbed.run(everyMs * 1000);
    yield index;
  }
}

export function appearances(testbed: Testbed): Appearance[] {
  return testbed.stations.map((station) => station.look(testbed.nowUs));
}

export function violationsOf({ stations }: Pick<Testbed, "stations">): string[] {
  return stations.flatMap(({ display, virtual }) =>
    virtual.violations.map(
      ({ atUs, message }) => `${display.type} at ${(atUs / 1000).toFixed(1)} ms: ${message}`,
    ),
  );
}
