// Records a till's port until the time is up, the user stops it or the port goes away.
import type { PosSettings } from "../../config/schema";
import { Port } from "../../devices/serial/port";
import { recordSteps, type RecorderOptions, type Recording } from "./recorder";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface TapOptions<Result> extends Omit<RecorderOptions, "signal"> {
  onOpen(): void;
  /** Runs while signals are still held off, so that a second Ctrl-C cannot cut it short. */
  keep(recording: Recording): Result;
}

export async function tapTill<Result>(
  path: string,
  pos: PosSettings,
  options: TapOptions<Result>,
): Promise<Result> {
  const port = await Port.open(path, pos);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const recording = recordSteps(port, { ...options, signal: interruption.signal });
    options.onOpen();
    return options.keep(await recording);
  } finally {
    interrupt();
    for (const signal of SIGNALS) process.off(signal, interrupt);
    await port.close();
  }
}
