// Puts callers' messages on a lane's displays, and tells them what became of each.
import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "../config/configuration";
import { chosenDisplays, isPainting, PAINT_LIMIT_MS, type DisplayChoice } from "../devices/adapter/session";
import type { DisplayStatus } from "../devices/adapter/status-types";
import { PolebridgeError } from "../support/errors";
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

function isCallersFault(error: unknown): boolean {
  return error instanceof PolebridgeError && (error.code === "BAD_USAGE" || error.code === "REFUSED");
}

export class Messenger {
  readonly standing = new StandingMessages();

  constructor(private readonly reach: Reach) {}

  /** Resolves once the message is painted, or a newer one has replaced it. */
  async show(message: Message): Promise<Outcome> {
    const chosen = chosenDisplays(this.reach.configuration, message);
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
  async restore(connection: Connection, displays: DisplayStatus[]): Promise<void> {
    for (const [display, message] of this.standing.toRestore(displays)) {
      const clear = (): Promise<void> => connection.session.clear({ display });
      // It may not suit a changed configuration, and then the display is better left empty.
      await (message ? deliver(connection, message).catch(clear) : clear());
    }
  }

  /** What cannot be sent now stands all the same: the older message must not come back in its place. */
  private async send(
    chosen: number[],
    message: Message | undefined,
    transmit: (connection: Connection) => Promise<void>,
  ): Promise<Standing> {
    try {
      await transmit(this.reach.requireConnection());
    } catch (error) {
      if (!isCallersFault(error)) this.standing.set(chosen, message, false);
      throw error;
    }
    return this.standing.set(chosen, message, true);
  }

  private async outcomeOf(index: number, standing: Standing): Promise<DisplayOutcome> {
    const deadlineMs = performance.now() + PAINT_LIMIT_MS;
    for (;;) {
      const connection = this.reach.requireConnection();
      const status = await connection.session.displayStatus(index);
      const fault = connection.faultOf(index, status);
      if (fault !== undefined) return { ...status, fault };
      if (!isPainting(status) || !this.standing.isStanding(index, standing) || performance.now() > deadlineMs)
        return status;
      await sleep(PAINT_POLL_MS);
    }
  }
}
