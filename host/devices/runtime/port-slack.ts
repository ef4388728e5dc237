// A write returns when the system has the bytes, and a pacer then works out when they will have left.
import { untilUs } from "../../../shared/base/arithmetic";
import type { Pacer, Timing } from "../../../shared/output/pacer";
import { waitUs } from "./clock";

/** A USB serial cable starts to send a few of its 1 ms frames after the write. */
const USB_DELAY_US = 4000;
/** A UART's clock may be this much slow. */
const RATE_TOLERANCE = 0.02;

/** Wait for this between a write and telling the pacer of it, so that no gap can be too short. */
export async function allowForUsbCable({ frameGapUs, byteUs }: Timing, count: number): Promise<void> {
  if (frameGapUs > 0) await waitUs(USB_DELAY_US + count * byteUs * RATE_TOLERANCE);
}

/** Many USB serial cables report themselves drained while they still send, and drop the rest on closing. */
export function awaitLastByte({ freeUs, timing }: Pacer, nowUs: number): Promise<void> {
  return waitUs(untilUs(freeUs, nowUs) + USB_DELAY_US + timing.frameGapUs);
}
