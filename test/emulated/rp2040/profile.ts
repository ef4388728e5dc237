// How much of the emulated chip's time the driver's three interrupts take.
import { RECEIVER_IRQ, SENDER_IRQ, WORKER_IRQ } from "../../../firmware/rp2040/interrupts";

const FIRST_IRQ_EXCEPTION = 16;
const HANDLERS = { [SENDER_IRQ]: "sender", [RECEIVER_IRQ]: "receiver", [WORKER_IRQ]: "worker" };

const handlerOf = ({ exception }) => HANDLERS[exception - FIRST_IRQ_EXCEPTION];

export class Profile {
  /** The exceptions that have begun and not ended, the innermost last. 0 is the interpreter. */
  private readonly nested = [{ exception: 0, sinceUs: 0 }];
  private startUs = 0;
  private changedUs = 0;
  private busyUs = 0;
  private longestUs = { sender: 0, receiver: 0, worker: 0 };

  /** The processor has just entered this exception, or returned to it. */
  change(exception, nowUs) {
    const { nested, longestUs } = this;
    if (handlerOf(nested.at(-1))) this.busyUs += nowUs - this.changedUs;
    this.changedUs = nowUs;
    const returnedTo = nested.findIndex((each) => each.exception === exception);
    if (returnedTo < 0) return void nested.push({ exception, sinceUs: nowUs });
    // Two end at once where the outer one was interrupted in its return.
    for (const ended of nested.splice(returnedTo + 1).filter(handlerOf))
      longestUs[handlerOf(ended)] = Math.max(longestUs[handlerOf(ended)], nowUs - ended.sinceUs);
  }

  /** Since the last call. A handler's time includes that of those which interrupted it. */
  take(nowUs) {
    const taken = { load: this.busyUs / (nowUs - this.startUs), longestUs: this.longestUs };
    [this.startUs, this.busyUs, this.longestUs] = [nowUs, 0, { sender: 0, receiver: 0, worker: 0 }];
    return taken;
  }
}
