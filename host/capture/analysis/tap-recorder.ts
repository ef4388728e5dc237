// Records what a till sends to a running adapter. The adapter times the silences, since it sees them.
import { setTimeout as sleep } from "node:timers/promises";
import type { TapClient } from "../../devices/adapter/tap-client";
import type { PolebridgeError } from "../../support/errors";
import { StepList, type RecorderOptions, type Recording } from "./recorder";

const POLL_MS = 30;

/** Never rejects, so that the caller always has what arrived. */
export async function recordTap(
  tap: Pick<TapClient, "fetch" | "mostFetchesToEmpty">,
  { limitBytes, seconds = Infinity, signal }: RecorderOptions,
): Promise<Recording> {
  const steps = new StepList(limitBytes);
  const endMs = performance.now() + seconds * 1000;
  let holes = 0;
  // What waits on the adapter at the end still belongs to the recording, but a till may never pause.
  let lastFetches = tap.mostFetchesToEmpty;
  try {
    while (!steps.isFull && lastFetches > 0) {
      const isOver = signal.aborted || performance.now() >= endMs;
      const { pieces, hasMore } = await tap.fetch();
      for (const { after, bytes } of pieces) {
        if (after) steps.endStep();
        if (after === "loss") holes++;
        steps.add(Uint8Array.from(bytes));
      }
      if (isOver) lastFetches = hasMore ? lastFetches - 1 : 0;
      else if (!hasMore) await sleep(POLL_MS);
    }
  } catch (error) {
    return { ...steps.recording(), holes, loss: error as PolebridgeError };
  }
  return { ...steps.recording(), holes };
}
