// The whole core: inputs, the stage that chooses between them, and a channel for each display.
import { smaller } from "./bounds";
import { createChannel, serveChannel, type Channel, type ChannelPlan } from "./output/channel";
import { pace, SEND } from "./output/pacer";
import type { POS_DRIVER } from "./pos-driver";
import type { PosLine, PosPlan } from "./pos-line";
import { createStage, direct, type Stage, type StagePlan } from "./stage/stage";

/** Beyond any wait that a channel names. */
const FOR_EVER_US = 200_000_000;

export interface BridgePlan {
  readonly pos: { readonly driver: typeof POS_DRIVER; readonly plan: PosPlan } | undefined;
  readonly stage: StagePlan;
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
  readonly pos: PosLine | undefined;
  readonly stage: Stage;
  readonly plan: BridgePlan;
  exceptions: number;
}

/** Its clock starts at 0. */
export function createBridge(plan: BridgePlan): Bridge {
  const pos = plan.pos === undefined ? undefined : plan.pos.driver.create(plan.pos.plan);
  const stage = createStage(plan.stage, pos === undefined ? undefined : pos.decoder.terminal.screen);
  const channels: Channel[] = [];
  for (let i = 0; i < plan.channels.length; i++)
    channels.push(createChannel(plan.channels[i], i, stage.views[i].screen, 0));
  return {
    current: channels[0],
    channels,
    turn: 0,
    urgent: channels[plan.urgent],
    pos,
    stage,
    plan,
    exceptions: 0,
  };
}

/** Works on the input. Returns when to call again. */
export function listen(bridge: Bridge, nowUs: number): number {
  const stage = bridge.stage;
  let waitUs = bridge.pos === undefined ? FOR_EVER_US : bridge.plan.pos!.driver.listen(bridge.pos, nowUs);
  if (stage.prices !== undefined)
    waitUs = smaller(waitUs, stage.plan.prices!.driver.listen(stage.prices, nowUs));
  return smaller(waitUs, direct(stage, nowUs));
}

/** Works on one display. Returns `SEND` for `bridge.current`, or when to call again. */
export function serve(bridge: Bridge, nowUs: number): number {
  const channels = bridge.channels;
  bridge.current = bridge.urgent;
  if (bridge.current.pacer.sent > 0 && pace(bridge.current.pacer, nowUs) === SEND) return SEND;
  let waitUs = FOR_EVER_US;
  for (let left = channels.length; left > 0 && waitUs > 0; left--) {
    bridge.current = channels[bridge.turn];
    bridge.turn = (bridge.turn + 1) % channels.length;
    waitUs = smaller(waitUs, serveChannel(bridge.current, nowUs));
  }
  return waitUs;
}
