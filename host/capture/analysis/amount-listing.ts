// Adds to the listing of a capture what a display of digits makes of each finished screen.
import type { Configuration } from "../../config/configuration";
import { byteTimeUs } from "../../config/wiring";
import type { Capture } from "../capture";
import { AmountWatcher, type Verdict } from "./amount-watcher";
import { listCommands, type Entry } from "./listing";
import { fixedPos } from "../../config/auto";

/** Between steps that have no timing: time for any screen to be finished, and for any scrolling to stop. */
const REST_US = 2_000_000;

export interface JudgedEntry extends Entry {
  /** On the command that finishes a screen. */
  amount?: Verdict;
}

/** Yields entries in batches. Each waits for the next, since only that or a pause tells that a screen is finished. */
export async function* listWithAmounts(
  configuration: Configuration,
  capture: Capture,
): AsyncGenerator<JudgedEntry[]> {
  const pos = fixedPos(configuration.settings.pos!);
  const watcher = new AmountWatcher(configuration);
  const byteUs = byteTimeUs(pos);
  let nowUs = 0;
  let stepStartUs = 0;
  let held: Entry | undefined;
  let told: Verdict | undefined;

  const release = (): JudgedEntry[] => {
    const amount = watcher.verdict === told ? undefined : watcher.verdict;
    told = watcher.verdict;
    return held ? [{ ...held, amount }] : [];
  };
  const play = (entry: Entry): JudgedEntry[] => {
    const steps = entry.step - (held?.step ?? 0);
    if (steps > 0) {
      const dueUs =
        capture.everyMs === undefined ? nowUs + REST_US : stepStartUs + steps * capture.everyMs * 1000;
      nowUs = stepStartUs = Math.max(nowUs, dueUs);
    }
    // Raw bytes have lost their pauses, so there each redraw counts.
    if (capture.steps.length === 1) watcher.hurry();
    for (const byte of entry.bytes) watcher.receive(byte, (nowUs += byteUs));
    const released = release();
    held = entry;
    return released;
  };

  for await (const entries of listCommands(pos, capture, configuration.settings.printer !== undefined))
    yield entries.flatMap(play);
  watcher.runUntil(nowUs + REST_US);
  yield release();
}
