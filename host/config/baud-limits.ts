// How fast a board's ports may be set, and how fast it is known to keep up.
import type { Board } from "../../boards/board";
import { runsFromInterrupts } from "./interrupts";
import type { Problem } from "./problems";
import type { Settings } from "./schema";
import type { ConfiguredPort } from "./wiring";

/** Only the RP2040's interrupt driver takes more. */
const FASTEST_WITHOUT_DRIVER = 115_200;
/** The highest rates at which no byte of a till that never pauses was lost: see docs/internals/timing.md. */
const MEASURED_BAUD = { driver: 921_600, mainLoop: 9600 };

interface Ports {
  board: Board;
  settings: Settings;
  ports: ConfiguredPort[];
}

export function tooFastBauds(configuration: Ports): Problem[] {
  if (runsFromInterrupts(configuration)) return [];
  return configuration.ports
    .filter(({ baud }) => baud > FASTEST_WITHOUT_DRIVER)
    .map(({ path, baud }) => ({
      path: [...path, "baud"],
      text: `cannot be ${baud}: more than ${FASTEST_WITHOUT_DRIVER} takes rp2040, or espruino-rp2040 without \`interrupts: false\`.`,
    }));
}

export function unmeasuredBauds(configuration: Ports): Problem[] {
  const { board, ports } = configuration;
  const measured = runsFromInterrupts(configuration) ? MEASURED_BAUD.driver : MEASURED_BAUD.mainLoop;
  const remedy = board.espruino?.hasDriver ? "remove `interrupts: false`" : "use rp2040";
  return ports
    .filter(
      ({ role, baud }) =>
        board.platform !== "host" && (role === "pos" || role === "scanner") && baud > measured,
    )
    .map(({ path, baud }) => ({
      path: [...path, "baud"],
      text: `is ${baud}, and this board has not been measured to keep up with more than ${measured}. Lost input blanks the display. Lower the rate, or ${remedy}.`,
    }));
}
