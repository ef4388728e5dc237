// Which boards tell an installer about themselves.
import type { Board } from "../../boards/board";
import type { Problem } from "./problems";
import type { Settings } from "./schema";

/** Whether it keeps a log, and reports what its displays of digits show. */
export function keepsLog({ platform }: Board): boolean {
  return platform === "rp2040" || platform === "host";
}

/** Whether it has the start-up screen, the messages about faults and the LED's blinks. */
export function showsSigns({ platform }: Board, { signs }: Settings): boolean {
  return platform === "rp2040" && signs !== false;
}

export function misplacedSigns(board: Board, { signs }: Settings): Problem[] {
  if (signs === undefined || board.platform === "rp2040") return [];
  return [{ path: ["signs"], text: "is for `board: rp2040` only: no other board shows any. Remove it." }];
}
