import type { Board } from "../../../boards/board";
import { LONGEST_COMMAND_BYTES, QUIET_BYTES } from "../../../shared/detect/candidate";
import type { PosPlan } from "../../../shared/till/pos-port";
import type { PosSettings } from "../../config/schema";
import { byteTimeUs } from "../../config/wiring";
import { DIALECTS } from "../../dialects/index";
import { planDialect, type DialectOptions } from "./dialect";

const QUIET_US = 6000;
/** Twice the time that a till is known to take over a redraw. */
const HOLD_US = 100_000;
/** Input that can wait while a slow display is painted, and never less than a few commands. */
const BACKLOG_US = 500_000;
const BACKLOG_BYTES = { least: 256, most: 4000 };

export function backlogBytesOf(pos: PosSettings, board: Board): number {
  const bytes = Math.ceil((BACKLOG_US + board.receiveLatencyUs) / byteTimeUs(pos));
  return Math.min(Math.max(bytes, BACKLOG_BYTES.least), board.mostBacklogBytes ?? BACKLOG_BYTES.most);
}

export function planPos(
  pos: PosSettings,
  board: Board,
  options: Omit<DialectOptions, "inputBytes">,
): PosPlan {
  const byteUs = byteTimeUs(pos);
  const framingUs = DIALECTS[pos.dialect].framingSilenceUs;
  const lateUs = board.receiveLatencyUs;
  const quietUs = Math.ceil(
    pos.quietMs === undefined ? Math.max(QUIET_US, QUIET_BYTES * byteUs) + lateUs : pos.quietMs * 1000,
  );
  const holdUs = Math.max(quietUs, pos.holdMs === undefined ? HOLD_US + lateUs : pos.holdMs * 1000);
  const inputBytes = backlogBytesOf(pos, board);
  return {
    quietUs,
    // Where silence frames transmissions, each is whole.
    holdUs: framingUs === undefined ? holdUs : quietUs,
    busyUs: Math.ceil(Math.max(holdUs, LONGEST_COMMAND_BYTES * byteUs + lateUs)),
    timeoutUs:
      framingUs === undefined
        ? pos.timeoutMs * 1000
        : Math.ceil(Math.min(framingUs + byteUs + lateUs, quietUs)),
    framedBySilence: framingUs !== undefined,
    dialect: planDialect(pos, { ...options, inputBytes }),
  };
}
