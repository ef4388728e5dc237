// What to do where firmware needs more variables than its board has.
import type { Board } from "../../../boards/board";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { backlogBytesOf } from "../plan/pos";
import { fixedPos } from "../../config/auto";

/** Espruino can hand over this much at once. */
const LEAST_BACKLOG_BYTES = 1024;

/** The configuration with a fast till's backlog shortened by what is missing, where that makes it fit. */
export function withShorterBacklog(configuration: Configuration, needed: number): Configuration | undefined {
  const { board, settings } = configuration;
  const { variables, variableBytes, isStm32 } = board.espruino!;
  if (needed <= variables || !isStm32 || !settings.pos) return undefined;
  // One variable more, since buffers are rounded up to words.
  const mostBacklogBytes =
    backlogBytesOf(fixedPos(settings.pos), board) - (needed - variables + 1) * variableBytes;
  if (mostBacklogBytes < LEAST_BACKLOG_BYTES) return undefined;
  return { ...configuration, board: { ...board, mostBacklogBytes } };
}

export function requireMemory({ title, espruino }: Board, needed: number): void {
  if (needed <= espruino!.variables) return;
  const remedy = "Use fewer displays, labels or `amounts.languages`, or a board with more memory.";
  throw new PolebridgeError(
    "NO_ROOM",
    `This needs ${needed} variables to start, and the ${title} has ${espruino!.variables}. ${remedy}`,
  );
}
