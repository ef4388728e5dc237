// Replaces sending.ts on the Espruino Pico. Its core has waited for the job's time, and drives the bus itself.
import { nowUs } from "./clock";
import { bind } from "./compiled-image";
import { finishJob, jobData, jobRoute } from "./interpreted-core";
import { devices } from "./ports";

export const keepPace = bind(ENTRIES.keepPace);

/** Returns the time after the write. */
export function sendJob(job: number): number {
  const device = devices[jobRoute(job)];
  if (device) device.write(jobData(job));
  else print(E.toString(jobData(job)));
  const endUs = nowUs();
  finishJob(endUs, true);
  return endUs;
}
