import type { Capture } from "../capture/capture";
import type { SimulatedCore } from "./simulated-core";

export const START_UP_STEP = -1;

export interface SentFrame {
  step: number;
  startUs: number;
  endUs: number;
  bytes: Uint8Array;
}

/** Plays a capture at the till's baud rate, each step for `everyMs` or else until the display is quiet. Yields frames in batches. */
export async function* translate(
  wiring: SimulatedCore,
  { steps, everyMs }: Capture,
): AsyncGenerator<SentFrame[]> {
  const frames: SentFrame[] = [];
  let step = START_UP_STEP;
  wiring.onWrite = (port, bytes, startUs, endUs) => {
    if (port === wiring.portOf("display")) frames.push({ step, startUs, endUs, bytes: bytes.slice() });
  };
  wiring.transferListeners.push(({ bytes, startUs }, endUs) =>
    frames.push({ step, startUs, endUs, bytes: Uint8Array.from(bytes) }),
  );
  wiring.runUntilQuiet();
  let dueUs = wiring.nowUs;
  for (const chunks of steps) {
    step++;
    for await (const chunk of chunks) {
      wiring.scheduler.runUntil(wiring.send("pos", chunk));
      yield frames.splice(0);
    }
    const isLast = step === steps.length - 1;
    if (isLast || everyMs === undefined) wiring.runUntilQuiet(isLast);
    else wiring.scheduler.runUntil((dueUs += everyMs * 1000));
  }
  yield frames;
}
