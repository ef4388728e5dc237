// Records what a till sends on a port. Each silence starts a new step.
import type { PolebridgeError } from "../../support/errors";
import type { Link } from "../../devices/serial/port";

/** With `MOST_STEPS`, keeps the file within what a traffic file may be. */
export const MOST_BYTES = 16 * 2 ** 20;
export const MOST_STEPS = 500_000;
/** Longer than a till takes over one redraw. */
export const STEP_GAP_MS = 100;

export interface RecorderOptions {
  gapMs: number;
  /** Reaching it ends the recording. */
  limitBytes: number;
  seconds?: number;
  signal: AbortSignal;
}

export interface Recording {
  steps: Uint8Array[];
  isFull: boolean;
  /** Set if the port went away. The steps are whole up to then. */
  loss?: PolebridgeError;
}

/** Never rejects, so that the caller always has what arrived. */
export function recordSteps(
  link: Link,
  { gapMs, limitBytes, seconds, signal }: RecorderOptions,
): Promise<Recording> {
  const steps: Buffer[][] = [];
  let totalBytes = 0;
  let receivedMs = -Infinity;
  const isFull = (): boolean => totalBytes >= limitBytes || steps.length >= MOST_STEPS;

  return new Promise((resolve) => {
    const finish = (loss?: PolebridgeError): void => {
      clearTimeout(timer);
      link.onData.delete(receive);
      link.onLost.delete(finish);
      signal.removeEventListener("abort", stop);
      resolve({ steps: steps.map((chunks) => Buffer.concat(chunks)), isFull: isFull(), loss });
    };
    const stop = (): void => finish();
    const receive = (bytes: Buffer): void => {
      if (performance.now() - receivedMs >= gapMs) steps.push([]);
      receivedMs = performance.now();
      steps[steps.length - 1].push(Buffer.from(bytes));
      totalBytes += bytes.length;
      link.discardInput();
      if (isFull()) stop();
    };
    const timer = seconds === undefined ? undefined : setTimeout(stop, seconds * 1000);
    link.onData.add(receive);
    link.onLost.add(finish);
    signal.addEventListener("abort", stop);
    if (signal.aborted) stop();
  });
}
