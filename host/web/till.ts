// Plays input into the POS port at its baud rate, and lists each command as it arrives.
import iconv from "iconv-lite";
import type { Entry } from "../capture/analysis/listing";
import type { PosSettings } from "../config/schema";
import { DIALECTS } from "../dialects/index";
import { PolebridgeError } from "../support/errors";
import { patternOf } from "../text/grammar/pattern";
import type { SimulatedWiring } from "../simulation/simulated-wiring";
import type { SerialWire } from "../simulation/serial-wire";
import type { Traffic } from "../capture/traffic";
import type { ListedCommand, Span } from "./page/protocol";
import { RunningListing } from "./running-listing";

export const WAITING_LIMIT_BYTES = 256 * 1024;
/** Long enough to read a screen. */
const STEP_SHOWN_US = 700_000;
/** A long step goes out in pieces, so that it can be stopped. */
const PIECE_BYTES = 256;
/** The next piece is queued this early: a blocking I2C write must not open a gap before it. */
const LEAD_US = 200_000;
/** In live input, a pause this long ends a run of text. */
const PAUSE_US = 20_000;

interface WaitingStep {
  bytes: Uint8Array;
  everyUs?: number;
  isLast: boolean;
  startUs?: number;
}

interface TillListener {
  onSend(span: Span): void;
  onCommand(command: ListedCommand): void;
}

function textOf({ bytes, text }: Entry, { encoding }: PosSettings): string | undefined {
  // The core knows only the characters that a display can show, and these encodings have many more.
  if (text !== undefined) return encoding === "code-page" ? text : iconv.decode(bytes, encoding);
  return /^[ -~]+$/.exec(bytes.toString("latin1"))?.[0];
}

function commandOf(entry: Entry, pos: PosSettings): ListedCommand {
  const { bytes, meaning, support } = entry;
  return { hex: patternOf(bytes), meaning, support, text: textOf(entry, pos) };
}

export class Till {
  private readonly wire: SerialWire;
  private readonly listing: RunningListing;
  /** Both queues have their next item last. */
  private steps: WaitingStep[] = [];
  private commands: { command: ListedCommand; endsAtByte: number }[] = [];
  private listedBytes = 0;
  private sentBytes = 0;
  private arrivedBytes = 0;
  private cancelNext: (() => void) | undefined;
  private cancelPauses: (() => void)[] = [];
  /** When the current stretch of live input began. */
  private liveStartUs: number | undefined;

  constructor(
    private readonly wiring: SimulatedWiring,
    readonly pos: PosSettings,
    private readonly listener: TillListener,
  ) {
    this.listing = new RunningListing(pos, wiring.portOf("printer") >= 0);
    this.wire = wiring.toBoard[wiring.portOf("pos")];
    this.wire.listeners.push(() => {
      this.arrivedBytes++;
      this.reportArrived();
    });
  }

  get waitingSteps(): number {
    return this.steps.length;
  }

  stop(): void {
    if (this.steps.length === 0) return;
    this.cancelNext?.();
    this.cancelNext = undefined;
    this.steps = [];
    this.commands = this.commands.filter(({ endsAtByte }) => endsAtByte <= this.sentBytes);
    this.listedBytes = this.sentBytes;
    this.listing.restart();
  }

  private checkRoom(steps: Uint8Array[]): void {
    const length = steps.reduce((sum, bytes) => sum + bytes.length, 0);
    if (length === 0) throw new PolebridgeError("BAD_DATA", "There are no bytes to send. Give at least one.");
    if (this.listedBytes - this.arrivedBytes + length > WAITING_LIMIT_BYTES)
      throw new PolebridgeError(
        "BAD_DATA",
        `At most ${WAITING_LIMIT_BYTES / 1024} KB can wait for the till's port. Stop what is playing, or send less.`,
      );
  }

  /** Queues it behind whatever is playing. */
  play(traffic: Traffic): void {
    const steps = traffic.steps.map(({ bytes }) => bytes).filter(({ length }) => length > 0);
    this.checkRoom(steps);
    this.expect(this.listing.list(steps));
    const everyUs = traffic.everyMs === undefined ? undefined : traffic.everyMs * 1000;
    const waiting = steps.map((bytes, index) => ({ bytes, everyUs, isLast: index === steps.length - 1 }));
    this.steps = [...waiting.reverse(), ...this.steps];
    if (!this.cancelNext) this.sendPiece();
  }

  /** Live input cannot wait its turn, so it ends whatever is playing. */
  receive(bytes: Uint8Array): void {
    this.stop();
    this.checkRoom([bytes]);
    this.expect(this.listing.feed(bytes));
    const startUs = this.wire.send(bytes);
    this.sentBytes += bytes.length;
    this.listener.onSend({ startUs: (this.liveStartUs ??= startUs), endUs: this.wire.freeUs });
    for (const cancel of this.cancelPauses) cancel();
    this.cancelPauses = [
      this.awaitPause(DIALECTS[this.pos.dialect].framingSilenceUs ?? PAUSE_US, false),
      this.awaitPause(this.pos.timeoutMs * 1000, true),
    ];
  }

  private awaitPause(forUs: number, isLongSilence: boolean): () => void {
    return this.wiring.scheduler.at(this.wire.freeUs + forUs, () => {
      this.liveStartUs = undefined;
      this.expect(this.listing.pause(isLongSilence));
    });
  }

  private expect(entries: Entry[]): void {
    const commands = entries.map((entry) => ({
      command: commandOf(entry, this.pos),
      endsAtByte: (this.listedBytes += entry.bytes.length),
    }));
    this.commands = [...commands.reverse(), ...this.commands];
    this.reportArrived();
  }

  private reportArrived(): void {
    while ((this.commands.at(-1)?.endsAtByte ?? Infinity) <= this.arrivedBytes)
      this.listener.onCommand(this.commands.pop()!.command);
  }

  private sendPiece(): void {
    this.cancelNext = undefined;
    const step = this.steps.at(-1);
    if (!step) return;
    const piece = step.bytes.subarray(0, PIECE_BYTES);
    const pieceStartUs = this.wire.send(piece);
    this.sentBytes += piece.length;
    step.startUs ??= pieceStartUs;
    step.bytes = step.bytes.subarray(PIECE_BYTES);
    if (step.bytes.length === 0) this.steps.pop();
    this.listener.onSend({ startUs: pieceStartUs, endUs: this.wire.freeUs });
    this.cancelNext = this.wiring.scheduler.at(this.dueAfter(step), () => this.sendPiece());
  }

  private dueAfter({ bytes, everyUs, isLast, startUs = 0 }: WaitingStep): number {
    const { freeUs } = this.wire;
    if (bytes.length > 0) return freeUs - LEAD_US;
    if (isLast) return freeUs;
    return everyUs === undefined ? freeUs + STEP_SHOWN_US : Math.max(startUs + everyUs, freeUs - LEAD_US);
  }
}
