// Joins the parts of the core: the inputs, the selector that chooses between them, and the displays.
import { smaller } from "../base/bounds";
import {
  createDisplayOutput,
  paintOutput,
  type DisplayOutput,
  type DisplayOutputPlan,
} from "../output/display-output";
import { pace, SEND } from "../output/pacer";
import type { Fitter, FitterPlan } from "../screen/fitter";
import type { POS_DRIVER } from "../till/driver";
import type { PosPort, PosPlan } from "../till/pos-port";
import { createSelector, select, selectTill, type Selector, type SelectorPlan } from "../selector/selector";
import type { Tap, TAP_DRIVER } from "./link/tap";

/** Longer than any wait that a display asks for. */
const FOR_EVER_US = 200_000_000;

export interface BridgePlan {
  readonly pos: { readonly driver: typeof POS_DRIVER; readonly plan: PosPlan } | undefined;
  readonly tap: { readonly driver: typeof TAP_DRIVER; readonly queueBytes: number } | undefined;
  readonly selector: SelectorPlan;
  /** Where a display may be given a screen of another size. */
  readonly fitter: FitterPlan | undefined;
  readonly outputs: readonly DisplayOutputPlan[];
  /** The display on a UART. It goes first, since a frame that has begun there must not pause. */
  readonly urgent: number;
}

export interface Bridge {
  /** The display that `paint` worked on last. */
  current: DisplayOutput;
  readonly outputs: readonly DisplayOutput[];
  turn: number;
  readonly urgent: DisplayOutput;
  readonly pos: PosPort | undefined;
  readonly tap: Tap | undefined;
  readonly selector: Selector;
  readonly fitter: Fitter | undefined;
  readonly plan: BridgePlan;
  exceptions: number;
}

/** Its clock starts at 0. */
export function createBridge(plan: BridgePlan): Bridge {
  const pos = plan.pos === undefined ? undefined : plan.pos.driver.create(plan.pos.plan);
  const selector = createSelector(plan.selector, pos === undefined ? undefined : pos.decoder.terminal.screen);
  const fitter = plan.fitter === undefined ? undefined : plan.fitter.create(plan.fitter);
  const outputs: DisplayOutput[] = [];
  for (let i = 0; i < plan.outputs.length; i++)
    outputs.push(createDisplayOutput(plan.outputs[i], i, selector.contents[i].screen, fitter, 0));
  return {
    current: outputs[0],
    outputs,
    turn: 0,
    urgent: outputs[plan.urgent],
    pos,
    tap: plan.tap === undefined ? undefined : plan.tap.driver.create(plan.tap.queueBytes),
    selector,
    fitter,
    plan,
    exceptions: 0,
  };
}

/** Works on the input. Returns when to call again. */
export function poll(bridge: Bridge, nowUs: number): number {
  const selector = bridge.selector;
  let waitUs = bridge.pos === undefined ? FOR_EVER_US : bridge.plan.pos!.driver.poll(bridge.pos, nowUs);
  if (selector.prices !== undefined)
    waitUs = smaller(waitUs, selector.plan.prices!.driver.poll(selector.prices, nowUs));
  return smaller(waitUs, select(selector, nowUs));
}

/** As `poll`, for the till alone. It reads neither the settings nor the catalogue, so it can run while they are written. */
export function pollTill(bridge: Bridge, nowUs: number): number {
  if (bridge.pos === undefined) return FOR_EVER_US;
  const waitUs = bridge.plan.pos!.driver.poll(bridge.pos, nowUs);
  selectTill(bridge.selector);
  return waitUs;
}

/** Works on one display. Returns `SEND` for `bridge.current`, or when to call again. */
export function paint(bridge: Bridge, nowUs: number): number {
  const outputs = bridge.outputs;
  bridge.current = bridge.urgent;
  if (bridge.current.pacer.sent > 0 && pace(bridge.current.pacer, nowUs) === SEND) return SEND;
  let waitUs = FOR_EVER_US;
  for (let left = outputs.length; left > 0 && waitUs > 0; left--) {
    bridge.current = outputs[bridge.turn];
    bridge.turn = (bridge.turn + 1) % outputs.length;
    waitUs = smaller(waitUs, paintOutput(bridge.current, nowUs));
  }
  return waitUs;
}
