// Hands a job to JavaScript.
import { boundedProduct } from "../../shared/base/bounds";
import type { Bytes } from "../../shared/base/bytes/index";
import type { Job } from "../core";
import { COUNT_UNIT, ROUTE_UNIT } from "./job-layout";

/** Where a buffer's bytes lie in the image. The compiler supplies it. */
declare function offsetOf(bytes: Bytes): number;

/** Always negative. */
export function packJob(job: Job): number {
  const offset = offsetOf(job.bytes) + job.from;
  return -1 - (boundedProduct(job.route, ROUTE_UNIT) + boundedProduct(job.count, COUNT_UNIT) + offset);
}
