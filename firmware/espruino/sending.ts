// Writes the core's jobs.
import { untilUs } from "../../shared/base/arithmetic";
import { LINK_PORT } from "../core";
import { nowUs } from "./clock";
import { finishJob, jobData, jobReadyUs, jobRoute } from "./interpreted-core";
import { devices } from "./ports";

/** Returns whether it was acknowledged. On some boards a NACK shows only as a write that ends too soon. */
function transfer(address: number, data: Uint8Array, readyUs: number): boolean {
  let startUs;
  while (untilUs(readyUs, (startUs = nowUs())) > 0);
  try {
    BUS.writeTo(address, data);
  } catch {
    return false;
  }
  return untilUs(nowUs(), startUs) >= data.length * BUS_BYTE_US;
}

/** Sends a job to the host or over I2C. Returns the time after the write. */
function sendWithoutUart(route: number, data: Uint8Array): number {
  let acknowledged = true;
  if (route === LINK_PORT) print(E.toString(data));
  else acknowledged = transfer(route, data, jobReadyUs());
  const endUs = nowUs();
  finishJob(endUs, acknowledged);
  return endUs;
}

/**
 * Timers are late, so the core asks early and the rest is waited out here. `atUs` is a recent time, and
 * the time after is returned. Each statement here lengthens the shortest gap that can be kept.
 */
export function sendJob(job: number, atUs: number): number {
  const device = devices[jobRoute(job)];
  const data = jobData(job);
  if (!device) return sendWithoutUart(jobRoute(job), data);
  for (const readyUs = jobReadyUs(); untilUs(readyUs, atUs) > 0;) atUs = nowUs();
  device.write(data);
  finishJob((atUs = nowUs()), true);
  return atUs;
}

/** Only a core that writes by register can do so in the middle of the interpreter's turn. */
export function keepPace(): void {
  return undefined;
}
