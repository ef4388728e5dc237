// The whole core, as a platform sees it. A platform admits input as it arrives; then, over and
// over, it calls `listen` once and `serve` for as long as that has bytes to write.
import { smaller } from "./bounds";
import { LONGEST_WAIT_US } from "./effects/effect";
import { createChannel, serveChannel, type Channel, type ChannelPlan } from "./output/channel";
import { pace, SEND } from "./output/pacer";
import { createPosLine, listenToPos, type PosLine, type PosPlan } from "./pos-line";

export interface BridgePlan {
  readonly pos: PosPlan;
  readonly channels: readonly ChannelPlan[];
  /** The channel whose frames must not run dry once begun: the one on a UART. */
  readonly urgent: number;
}

export interface Bridge {
  /** The channel that `serve` spoke for last. */
  current: Channel;
  readonly channels: readonly Channel[];
  turn: number;
  readonly urgent: Channel;
  readonly pos: PosLine;
}

export function createBridge(plan: BridgePlan, nowUs: number): Bridge {
  const pos = createPosLine(plan.pos);
  const channels: Channel[] = [];
  for (let i = 0; i < plan.channels.length; i++)
    channels.push(createChannel(plan.channels[i], i, pos.decoder.terminal.screen, nowUs));
  return { current: channels[0], channels, turn: 0, urgent: channels[plan.urgent], pos };
}

/** Works on the input. Returns when to call again. */
export function listen(bridge: Bridge, nowUs: number): number {
  return listenToPos(bridge.pos, nowUs);
}

/** Works on one display. Returns `SEND` for `bridge.current`, or when to call again. */
export function serve(bridge: Bridge, nowUs: number): number {
  const channels = bridge.channels;
  bridge.current = bridge.urgent;
  if (bridge.current.pacer.sent > 0 && pace(bridge.current.pacer, nowUs) === SEND) return SEND;
  let waitUs = LONGEST_WAIT_US;
  for (let left = channels.length; left > 0 && waitUs > 0; left--) {
    bridge.current = channels[bridge.turn];
    bridge.turn = (bridge.turn + 1) % channels.length;
    waitUs = smaller(waitUs, serveChannel(bridge.current, nowUs));
  }
  return waitUs;
}
