// The mistakes that cost hardware or an afternoon.
import type { Configuration } from "../config/configuration";
import { pinWarningsOf } from "./pins";

const RS232_LEVELS =
  "RS-232 swings up to 15 V either way and destroys the board's pins. Put a level shifter, such as a MAX3232 run from 3.3 V, in each serial line. Only a device with 3.3 V logic levels goes without. Modules print T1IN and R1OUT as TXD and RXD, some one way round and some the other. Connect no pins but those that are listed.";

export function warningsOf(configuration: Configuration): string[] {
  const { ports, board, displays } = configuration;
  return [
    ...(ports.length > 0 && board.platform !== "host" ? [RS232_LEVELS] : []),
    ...pinWarningsOf(configuration),
    ...new Set(displays.flatMap((display) => display.record.warnings(display, board))),
  ];
}
