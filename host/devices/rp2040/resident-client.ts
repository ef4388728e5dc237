// The host's end of the link to the resident part: numbers its requests, and repeats one until it is answered.
import { Command, Direction, Result, Slip } from "../../../firmware/rp2040/resident/link/protocol";
import { PolebridgeError, type ErrorCode } from "../../support/errors";
import {
  decodeLinkFrame,
  encodeLinkFrame,
  GREETING,
  GREETING_SEQUENCE,
  type LinkFrame,
} from "../../toolchain/rp2040/frames";
import type { Link } from "../link";

const ATTEMPTS = 3;
/** An erase takes 0.4 s at worst. */
const ANSWER_LIMIT_MS = 4000;
/** The board checks every new image first, and a till that never pauses leaves it little time for that. */
const COMMIT_LIMIT_MS = 30_000;
/** No request gets the greeting's number, so that a late answer to a greeting is not taken for its own. */
const FIRST_SEQUENCE = GREETING_SEQUENCE + 1;
const SEQUENCES = 256 - FIRST_SEQUENCE;

const UPDATE_POLEBRIDGE = "Update polebridge, and try again.";
const REFUSALS: Record<Exclude<Result, Result.Done>, [ErrorCode, string]> = {
  [Result.UnknownCommand]: ["REFUSED", `does not know this request. ${UPDATE_POLEBRIDGE}`],
  [Result.WrongLength]: ["REFUSED", `refused a request of the wrong length. ${UPDATE_POLEBRIDGE}`],
  [Result.OutsideSlots]: ["REFUSED", `refused an address outside its slots. ${UPDATE_POLEBRIDGE}`],
  [Result.InUse]: ["REFUSED", "refused to overwrite what it is using. Try again."],
  [Result.Damaged]: [
    "VERIFY_FAILED",
    "found that its flash does not hold what was written. Try again. If that fails too, use another board.",
  ],
  [Result.WrongFirmware]: ["REFUSED", `cannot run this firmware. ${UPDATE_POLEBRIDGE}`],
  [Result.TillPort]: [
    "BAD_USAGE",
    "says that this is its port for the till's software. Choose the adapter's other port.",
  ],
};

export class ResidentClient {
  /** Random, so that an answer which another program left unread is not taken for ours. */
  private count = Math.floor(Math.random() * SEQUENCES);

  constructor(readonly link: Link) {}

  /** Gives the answer to `Identify`, or nothing if no resident part answers in time. */
  greet(timeoutMs: number): Promise<Buffer | undefined> {
    return this.send(GREETING, GREETING_SEQUENCE, timeoutMs);
  }

  /** Asks once. Gives the answer's payload, or nothing if no answer comes in time. */
  ask(command: Command, payload: Uint8Array, timeoutMs: number): Promise<Buffer | undefined> {
    const sequence = this.nextSequence();
    const frame = encodeLinkFrame({ code: command, sequence, direction: Direction.Request, payload });
    return this.send(frame, sequence, timeoutMs);
  }

  /** Gives the answer's payload. */
  async request(command: Command, payload: Uint8Array = new Uint8Array()): Promise<Buffer> {
    const sequence = this.nextSequence();
    const frame = encodeLinkFrame({ code: command, sequence, direction: Direction.Request, payload });
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const answer = await this.send(
        frame,
        sequence,
        command === Command.Commit ? COMMIT_LIMIT_MS : ANSWER_LIMIT_MS,
      );
      if (answer) return answer;
    }
    throw new PolebridgeError(
      "NO_ANSWER",
      `The board on ${this.link.path} stopped answering. Check its cable, and try again.`,
    );
  }

  private nextSequence(): number {
    return FIRST_SEQUENCE + (this.count++ % SEQUENCES);
  }

  private async send(frame: Uint8Array, sequence: number, timeoutMs: number): Promise<Buffer | undefined> {
    await this.link.write(frame);
    const answer = await this.awaitAnswer(sequence, timeoutMs);
    if (!answer) return undefined;
    if (answer.code === Result.Done) return Buffer.from(answer.payload);
    const [code, cause] = REFUSALS[answer.code as keyof typeof REFUSALS] ?? REFUSALS[Result.UnknownCommand];
    throw new PolebridgeError(code, `The board on ${this.link.path} ${cause}`);
  }

  /** Passes over everything else, such as answers that came too late for an earlier request. */
  private async awaitAnswer(sequence: number, timeoutMs: number): Promise<LinkFrame | undefined> {
    let answer: LinkFrame | undefined;
    await this.link.read((input) => {
      for (let from = 0, end; (end = input.indexOf(Slip.End, from)) >= 0; from = end + 1) {
        const frame = decodeLinkFrame(input.subarray(from, end));
        if (frame?.direction !== Direction.Answer || frame.sequence !== sequence) continue;
        answer = frame;
        return end + 1;
      }
      return 0;
    }, timeoutMs);
    return answer;
  }
}
