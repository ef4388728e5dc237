// The choice between the RP2040's interrupt driver and the main loop that every board has.
import type { Board } from "../../boards/board";
import type { Problem } from "./problems";
import type { Settings } from "./schema";

interface Choice {
  board: Board;
  settings: Settings;
}

export function runsFromInterrupts({ board, settings }: Choice): boolean {
  if (board.platform === "rp2040") return true;
  return board.espruino?.hasDriver === true && settings.interrupts !== false;
}

/** Whether the core runs as machine code, and so has time to spare. */
export function runsCompiled(board: Board): boolean {
  return board.platform === "rp2040" || board.espruino?.thumb === true;
}

export function misplacedInterrupts({ board, settings }: Choice): Problem[] {
  if (settings.interrupts === undefined || board.espruino?.hasDriver) return [];
  return [{ path: ["interrupts"], text: "is for espruino-rp2040 only. Remove it." }];
}
