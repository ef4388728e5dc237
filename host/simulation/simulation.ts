// Plays input into a running adapter, whatever runs it, and watches from outside.
import type { Configuration } from "../config/configuration";
import type { Role } from "../config/wiring";
import type { Traffic } from "../capture/traffic";
import type { Appearance } from "../displays/common/virtual-display";
import type { CabledDisplay } from "./cabled-display";

export interface Simulation {
  readonly configuration: Configuration;
  readonly cabledDisplays: readonly CabledDisplay[];
  readonly nowUs: number;
  run(forUs: number): void;
  /** Runs a board that takes time to start until it has. */
  awaitStart?(): void;
  /** Queues bytes for the board. Returns when the last will have arrived. */
  send(role: Role, bytes: Uint8Array): number;
}

const POLL_US = 5000;
/** Beyond the hold: time for the board to decode and to begin painting. */
const REACTION_US = 60_000;
/** Longer than any pause that a display needs within a paint. */
const SILENCE_US = 50_000;
/** A blinking or scrolling display never rests. */
const LONGEST_PAINT_US = 5_000_000;

/** Runs until input that ended at `inputEndUs` has been painted. */
export function settle(simulation: Simulation, inputEndUs: number): void {
  const { settings, board, displays, ports } = simulation.configuration;
  simulation.awaitStart?.();
  const holdUs =
    1000 *
    Math.max(settings.pos?.holdMs ?? 100, settings.pos?.quietMs ?? 0, settings.scanner?.silenceMs ?? 0);
  // A board sees its input late, and its hold is longer by as much again.
  const earliestUs = inputEndUs + holdUs + 2 * board.receiveLatencyUs + REACTION_US;
  // The next frame may wait for an answer, which the board also sees late.
  const slowestUs =
    board.receiveLatencyUs +
    Math.max(...displays.map(({ frameGapUs }) => frameGapUs)) +
    Math.max(0, ...ports.map(({ baud }) => 3e7 / baud));
  const isResting = (): boolean =>
    simulation.cabledDisplays.every(
      ({ receivedUs }) => simulation.nowUs - receivedUs > SILENCE_US + slowestUs,
    );
  while (
    simulation.nowUs < earliestUs ||
    (!isResting() && simulation.nowUs < earliestUs + LONGEST_PAINT_US + 100 * slowestUs)
  ) {
    simulation.run(Math.max(POLL_US, earliestUs - simulation.nowUs));
  }
}

/** Yields after each step: when it is painted, or with `everyMs` when the next is due. */
export function* play(simulation: Simulation, { steps, everyMs }: Traffic): Generator<number> {
  for (const [index, { bytes }] of steps.entries()) {
    const endUs = simulation.send("pos", bytes);
    if (everyMs === undefined || index === steps.length - 1) settle(simulation, endUs);
    else simulation.run(everyMs * 1000);
    yield index;
  }
}

export function appearances(simulation: Simulation): Appearance[] {
  return simulation.cabledDisplays.map((cabled) => cabled.look(simulation.nowUs));
}

export function violationsOf({ cabledDisplays }: Pick<Simulation, "cabledDisplays">): string[] {
  return cabledDisplays.flatMap(({ display, virtual }) =>
    virtual.violations.map(
      ({ atUs, message }) => `${display.type} at ${(atUs / 1000).toFixed(1)} ms: ${message}`,
    ),
  );
}
