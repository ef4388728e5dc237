// The till's line: takes its bytes, and decides when a screen is finished.
import { afterUs, untilUs } from "./arithmetic";
import { smaller } from "./bounds";
import { sizeOf } from "./bytes/index";
import {
  abandonCommand,
  createDecoder,
  decodeSlice,
  detour,
  hasUnreadInput,
  isOnDetour,
  makeRoom,
  Mode,
  type Decoder,
  type DialectPlan,
} from "./dialects/decoder";
import { LONGEST_WAIT_US, tickEffects } from "./effects/effect";
import { clearScreen } from "./terminal/editing";
import { looksUnfinished, publish } from "./terminal/terminal";

export interface PosPlan {
  /** The silence that finishes a screen. */
  readonly quietUs: number;
  /** The same where the till stopped in mid-row or in mid-command. */
  readonly holdUs: number;
  /** On a line that never goes quiet: how long cells stand unchanged, or a finished redraw waits. */
  readonly busyUs: number;
  /** The silence after which an unfinished command is given up. */
  readonly timeoutUs: number;
  /** True where silence is how a transmission ends, and so is no fault. */
  readonly framedBySilence: boolean;
  readonly dialect: DialectPlan;
}

export interface PosLine {
  readonly decoder: Decoder;
  heardUs: number;
  /** There is input that the decoder can use. */
  fresh: boolean;
  /** Commands have run since the line last published. */
  unpublished: boolean;
  /** The decoder is in the middle of something. */
  expecting: boolean;
  overdueUs: number;
  stillUs: number;
  readonly plan: PosPlan;
}

export function createPosLine(plan: PosPlan): PosLine {
  return {
    decoder: createDecoder(plan.dialect),
    heardUs: 0,
    fresh: false,
    unpublished: false,
    expecting: false,
    overdueUs: 0,
    stillUs: 0,
    plan,
  };
}

/** Bytes are missing, so any amount in the making may be wrong: a blank screen is better. */
export function loseInput(line: PosLine): void {
  const decoder = line.decoder;
  decoder.faults.overflows++;
  decoder.next = decoder.length = decoder.glyphsLeft = 0;
  decoder.terminal.overdue = false;
  clearScreen(decoder.terminal);
  detour(decoder, Mode.Discarding);
  line.fresh = true;
}

/** Says where in `decoder.input` to put `count` bytes that have just arrived, or -1 to drop them. */
export function admitInput(line: PosLine, count: number, nowUs: number): number {
  const decoder = line.decoder;
  line.heardUs = nowUs;
  line.fresh = true;
  if (decoder.length + count > sizeOf(decoder.input) && !makeRoom(decoder, count)) {
    loseInput(line);
    return -1;
  }
  decoder.length += count;
  return decoder.length - count;
}

function decode(line: PosLine, nowUs: number): void {
  const decoder = line.decoder;
  if (!line.unpublished) {
    line.unpublished = true;
    line.stillUs = line.overdueUs = afterUs(nowUs, line.plan.busyUs);
  } else if (untilUs(line.overdueUs, nowUs) <= 0) {
    decoder.terminal.overdue = true;
    line.overdueUs = afterUs(nowUs, line.plan.busyUs);
  }
  line.fresh = decodeSlice(decoder);
  line.expecting = hasUnreadInput(decoder) || isOnDetour(decoder);
  if (decoder.terminal.touched) {
    decoder.terminal.touched = false;
    line.stillUs = afterUs(nowUs, line.plan.busyUs);
  }
}

/** Returns the time left before it is given up. */
function awaitRestOfCommand(line: PosLine, nowUs: number): number {
  const waitUs = untilUs(line.heardUs, nowUs) + line.plan.timeoutUs;
  if (waitUs > 0) return waitUs;
  if (!line.plan.framedBySilence) line.decoder.faults.timeouts++;
  abandonCommand(line.decoder);
  line.fresh = true;
  return 0;
}

/** Returns the time left before it is. */
function publishIfFinished(line: PosLine, nowUs: number): number {
  const terminal = line.decoder.terminal;
  let waitUs = untilUs(line.stillUs, nowUs);
  if (line.fresh && waitUs > 0) return 0;
  const silenceUs = line.expecting || looksUnfinished(terminal) ? line.plan.holdUs : line.plan.quietUs;
  waitUs = smaller(waitUs, untilUs(line.heardUs, nowUs) + silenceUs);
  if (waitUs > 0) return waitUs;
  line.unpublished = false;
  publish(terminal);
  return LONGEST_WAIT_US;
}

/**
 * Does a short slice of work and returns when to call again. All bytes that arrived before `nowUs`
 * must have been admitted, since silence is judged by it.
 */
export function listenToPos(line: PosLine, nowUs: number): number {
  const decoder = line.decoder;
  decoder.nowUs = nowUs;
  if (line.fresh) decode(line, nowUs);
  let waitUs = line.fresh ? 0 : line.expecting ? awaitRestOfCommand(line, nowUs) : LONGEST_WAIT_US;
  if (line.unpublished) waitUs = smaller(waitUs, publishIfFinished(line, nowUs));
  if (!decoder.effects.running) return waitUs;
  const effectUs = tickEffects(decoder);
  if (effectUs === 0 && !line.unpublished) publish(decoder.terminal);
  return smaller(waitUs, effectUs);
}
