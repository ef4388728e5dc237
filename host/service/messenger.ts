// Puts callers' messages on a lane's displays, and tells them what became of each.
import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "../config/configuration";
import { checkLines } from "../config/text-layout";
import { knownAmountOf } from "../devices/adapter/amount";
import { chosenDisplays, isPainting, PAINT_LIMIT_MS, type DisplayChoice } from "../devices/adapter/session";
import type { DisplayStatus } from "../devices/adapter/status-types";
import { Turns } from "../support/turns";
import type { Warn } from "../toolchain/images/images";
import type { Connection } from "./connection";
import type { DisplayOutcome, Outcome } from "./lane-status";
import type { Message } from "./message";
import { StandingMessages, type Standing } from "./standing-messages";

const PAINT_POLL_MS = 10;

export interface Reach {
  readonly configuration: Configuration;
  /** Throws while the displays cannot be reached. */
  requireConnection(): Connection;
}

function deliver({ session }: Connection, message: Message, onWarning?: Warn): Promise<void> {
  const options = { display: message.display, seconds: message.seconds, onWarning };
  return "lines" in message
    ? session.offerText(message.lines, options)
    : session.offerAmount(message, options);
}

/** It must be known to be sound before it replaces another, even while no display can be reached. */
function check(message: Message, { settings }: Configuration): void {
  if ("lines" in message) checkLines(message.lines);
  else knownAmountOf(message, settings.prices);
}

export class Messenger {
  readonly standing = new StandingMessages();
  /** By display: a question that is under way, whose answer serves all who wait. */
  private readonly questions = new Map<number, Promise<DisplayStatus>>();
  private readonly turns = new Turns();

  constructor(private readonly reach: Reach) {}

  /** Resolves once the message is painted, or a newer one has replaced it. */
  async show(message: Message): Promise<Outcome> {
    const chosen = chosenDisplays(this.reach.configuration, message);
    check(message, this.reach.configuration);
    const warnings = new Set<string>();
    const standing = await this.send(chosen, message, (connection) =>
      deliver(connection, message, (warning) => warnings.add(warning)),
    );
    const displays: DisplayOutcome[] = [];
    for (const index of chosen) displays.push(await this.outcomeOf(index, standing));
    const ok = displays.every(({ fault }) => fault === undefined);
    return { ok, displays, ...(warnings.size > 0 && { warnings: [...warnings] }) };
  }

  async clear(choice: DisplayChoice): Promise<void> {
    const chosen = chosenDisplays(this.reach.configuration, choice);
    await this.send(chosen, undefined, ({ session }) => session.clear(choice));
  }

  /** For a new connection, whose displays are in this state. */
  restore(connection: Connection, displays: DisplayStatus[]): Promise<void> {
    return this.turns.take(async () => {
      for (const [display, message] of this.standing.toRestore(displays)) {
        const clear = (): Promise<void> => connection.session.clear({ display });
        // It may not suit a changed configuration, and then the display is better left empty.
        await (message ? deliver(connection, message).catch(clear) : clear());
      }
    });
  }

  /**
   * A message stands even if it cannot be sent now, so that an older one never comes back in its place.
   * One that is replaced before its turn is not sent: a slow adapter must not work through old amounts.
   */
  private send(
    chosen: number[],
    message: Message | undefined,
    transmit: (connection: Connection) => Promise<void>,
  ): Promise<Standing> {
    const standing = this.standing.set(chosen, message);
    return this.turns.take(async () => {
      if (chosen.some((index) => this.standing.isStanding(index, standing)))
        await transmit(this.reach.requireConnection());
      standing.isDelivered = true;
      return standing;
    });
  }

  private ask({ session }: Connection, index: number): Promise<DisplayStatus> {
    const question =
      this.questions.get(index) ?? session.displayStatus(index).finally(() => this.questions.delete(index));
    this.questions.set(index, question);
    return question;
  }

  private async outcomeOf(index: number, standing: Standing): Promise<DisplayOutcome> {
    const deadlineMs = performance.now() + PAINT_LIMIT_MS;
    for (;;) {
      const connection = this.reach.requireConnection();
      const status = await this.ask(connection, index);
      const fault = connection.faultOf(index, status);
      if (fault !== undefined) return { ...status, fault };
      if (!this.standing.isStanding(index, standing)) return { ...status, busy: true };
      if (!isPainting(status) || performance.now() > deadlineMs) return status;
      await sleep(PAINT_POLL_MS);
    }
  }
}
