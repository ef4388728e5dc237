// The till's port: takes its bytes, and decides when a screen is finished.
import { afterUs, untilUs } from "../base/arithmetic";
import { smaller } from "../base/bounds";
import { sizeOf } from "../base/bytes/index";
import { LONGEST_WAIT_US } from "../base/waiting";
import { ScrollMode } from "../screen/scroll-mode";
import { abandonCommand, createDecoder, decodeSlice, detour, isExpecting, makeRoom } from "./decoder";
import { Mode, type Decoder, type DialectPlan } from "./decoder-state";
import { tickEffects } from "./effects/effect";
import { clearScreen } from "./terminal/editing";
import { looksUnfinished, NO_CELL, publish } from "./terminal/terminal";

/** No till rests for this long between two bytes that it writes together. */
const PAUSE_US = 20_000;

export interface PosPlan {
  /** The silence that finishes a screen. */
  readonly quietUs: number;
  /** The same where the till stopped in mid-row or in mid-command. */
  readonly holdUs: number;
  /** For a till that never goes quiet: how long unchanged cells, or a finished redraw, wait to be shown. */
  readonly busyUs: number;
  /** The silence after which an unfinished command is given up. */
  readonly timeoutUs: number;
  /** True where silence is how a transmission ends, and so is no fault. */
  readonly framedBySilence: boolean;
  readonly dialect: DialectPlan;
}

export interface PosPort {
  readonly decoder: Decoder;
  receivedUs: number;
  /** There is input that the decoder can use. */
  fresh: boolean;
  /** Commands have run since the screen was last published. */
  unpublished: boolean;
  /** The decoder is in the middle of something. */
  expecting: boolean;
  overdueUs: number;
  stillUs: number;
  readonly plan: PosPlan;
}

export function createPosPort(plan: PosPlan): PosPort {
  return {
    decoder: createDecoder(plan.dialect),
    receivedUs: 0,
    fresh: false,
    unpublished: false,
    expecting: false,
    overdueUs: 0,
    stillUs: 0,
    plan,
  };
}

/** Bytes are missing, so any amount in the making may be wrong: a blank screen is better. */
export function loseInput(port: PosPort): void {
  const decoder = port.decoder;
  decoder.next = decoder.length = decoder.glyphsLeft = 0;
  decoder.terminal.overduePeriods = 0;
  clearScreen(decoder.terminal);
  decoder.terminal.tailEnd = 0;
  detour(decoder, Mode.Discarding);
  port.fresh = true;
}

/** Decides whether text that comes after a pause, with no command before it, may be the tail of a screen. */
function notePause(decoder: Decoder): void {
  const terminal = decoder.terminal;
  if (decoder.plan.opensWithText) {
    if (terminal.tailEnd === 0) terminal.tailEnd = NO_CELL;
  }
  // Such text would wrap round to the first cell, as when a cable is plugged in again in mid-screen.
  else if (
    terminal.wrapDue &&
    terminal.cursor === terminal.size - 1 &&
    terminal.mode === ScrollMode.Overwrite
  )
    terminal.tailEnd = 0;
}

/** Says where in `decoder.input` to put `count` bytes that have just arrived, or -1 to drop them. */
export function admitInput(port: PosPort, count: number, nowUs: number): number {
  const decoder = port.decoder;
  const silenceUs = untilUs(nowUs, port.receivedUs);
  // A silence of minutes is negative, since the clock wraps.
  if (silenceUs > PAUSE_US || silenceUs < -PAUSE_US) notePause(decoder);
  port.receivedUs = nowUs;
  port.fresh = true;
  if (decoder.length + count > sizeOf(decoder.input) && !makeRoom(decoder, count)) {
    decoder.faults.overflows++;
    loseInput(port);
    return -1;
  }
  decoder.length += count;
  return decoder.length - count;
}

function decode(port: PosPort, nowUs: number): void {
  const decoder = port.decoder;
  if (!port.unpublished) {
    port.unpublished = true;
    port.stillUs = port.overdueUs = afterUs(nowUs, port.plan.busyUs);
  } else if (untilUs(port.overdueUs, nowUs) <= 0) {
    decoder.terminal.overduePeriods++;
    port.overdueUs = afterUs(nowUs, port.plan.busyUs);
  }
  port.fresh = decodeSlice(decoder);
  port.expecting = isExpecting(decoder);
  if (decoder.terminal.touched) {
    decoder.terminal.touched = false;
    port.stillUs = afterUs(nowUs, port.plan.busyUs);
  }
}

/** Returns the time left before the unfinished command is given up. */
function awaitRestOfCommand(port: PosPort, nowUs: number): number {
  const waitUs = untilUs(port.receivedUs, nowUs) + port.plan.timeoutUs;
  if (waitUs > 0) return waitUs;
  if (!port.plan.framedBySilence) port.decoder.faults.timeouts++;
  abandonCommand(port.decoder);
  port.fresh = true;
  return 0;
}

/** Returns the time left before the screen counts as finished. */
function publishIfFinished(port: PosPort, nowUs: number): number {
  const terminal = port.decoder.terminal;
  let waitUs = untilUs(port.stillUs, nowUs);
  if (port.fresh && waitUs > 0) return 0;
  const silenceUs = port.expecting || looksUnfinished(terminal) ? port.plan.holdUs : port.plan.quietUs;
  waitUs = smaller(waitUs, untilUs(port.receivedUs, nowUs) + silenceUs);
  if (waitUs > 0) return waitUs;
  port.unpublished = false;
  publish(terminal);
  return LONGEST_WAIT_US;
}

/**
 * Does a short slice of work and returns when to call again. All bytes that arrived before `nowUs`
 * must have been admitted, since silence is judged by it.
 */
export function pollPos(port: PosPort, nowUs: number): number {
  const decoder = port.decoder;
  decoder.nowUs = nowUs;
  if (port.fresh) decode(port, nowUs);
  let waitUs = port.fresh ? 0 : port.expecting ? awaitRestOfCommand(port, nowUs) : LONGEST_WAIT_US;
  if (port.unpublished) waitUs = smaller(waitUs, publishIfFinished(port, nowUs));
  if (!decoder.effects.running) return waitUs;
  const effectUs = tickEffects(decoder);
  if (effectUs === 0 && !port.unpublished) publish(decoder.terminal);
  return smaller(waitUs, effectUs);
}
