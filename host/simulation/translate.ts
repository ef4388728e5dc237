import type { Capture } from "../capture";
import type { CoreBench } from "./core-model";

export const START_UP_STEP = -1;

export interface Frame {
  step: number;
  startUs: number;
  endUs: number;
  bytes: Uint8Array;
}

/** Plays a capture at the till's baud rate, each step until the display is quiet. Yields frames in batches. */
export async function* translate(bench: CoreBench, { steps, everyMs = 0 }: Capture): AsyncGenerator<Frame[]> {
  const frames: Frame[] = [];
  let step = START_UP_STEP;
  bench.onWrite = (line, bytes, startUs, endUs) => {
    if (line === bench.lineOf("display")) frames.push({ step, startUs, endUs, bytes: bytes.slice() });
  };
  bench.transferListeners.push(({ bytes, startUs }, endUs) =>
    frames.push({ step, startUs, endUs, bytes: Uint8Array.from(bytes) }),
  );
  bench.runUntilQuiet();
  for (const chunks of steps) {
    const nextUs = bench.nowUs + everyMs * 1000;
    step++;
    for await (const chunk of chunks) {
      bench.scheduler.runUntil(bench.send("pos", chunk));
      yield frames.splice(0);
    }
    const isLast = step === steps.length - 1;
    if (!isLast) bench.scheduler.runUntil(nextUs);
    bench.runUntilQuiet(isLast);
  }
  yield frames;
}
