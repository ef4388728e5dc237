// The firmware's own decoder, run with no clock, and watched command by command.
import {
  abandonCommand,
  createDecoder,
  decodeSlice,
  isExpecting,
  isOnDetour,
  makeRoom,
} from "../../../shared/till/decoder";
import type { Action, Decoder } from "../../../shared/till/decoder-state";
import { seekAttention } from "../../../shared/till/actions/flow";
import { publish } from "../../../shared/till/terminal/terminal";
import type { Alphabet } from "../../text/characters/repertoire";
import type { PosSettings } from "../../config/schema";
import { PRINTER_DATA } from "../../dialects/printer";
import { TEXT } from "../../dialects/common";
import type { Command } from "../../dialects/dialect";
import { planDialect } from "../../toolchain/plan/dialect";
import { createScore, type Score } from "../../../shared/detect/score";
import { planScore } from "../../toolchain/plan/detect-score";

const PIECE_BYTES = 2048;
/** A piece, and the unfinished command before it. */
const INPUT_BYTES = 4000;

export interface Sighting {
  command: Command;
  bytes: Buffer;
  reply: Buffer;
  points: number;
  isTypical: boolean;
  /** Where it is a run of text: its cells, in the character table that is in force. */
  text: Uint8Array | undefined;
  /** The screen after it. */
  cells: Uint8Array;
}

export class WatchedDecoder {
  private readonly score: Score;
  private readonly decoder: Decoder;
  private readonly watchers = new Map<Command, Action>();
  private readonly sightings: Sighting[] = [];

  constructor(pos: PosSettings, alphabet: Alphabet, hasPrinter: boolean) {
    const observe = (command: Command): Action => this.watcherOf(command);
    const plan = planDialect(pos, { alphabet, characters: [], inputBytes: INPUT_BYTES, hasPrinter, observe });
    const watched = new Map([...this.watchers].map(([command, watcher]) => [watcher, command.action]));
    const actions = plan.actions.map((watcher) => watched.get(watcher) ?? watcher);
    this.decoder = createDecoder(plan);
    this.score = createScore(planScore(pos, actions, hasPrinter), this.decoder);
    this.decoder.listener = { hear: (_, kind) => this.hear(kind) };
  }

  /** Returns the commands that these bytes complete. */
  feed(bytes: Uint8Array): Sighting[] {
    const decoder = this.decoder;
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = bytes.subarray(at, at + PIECE_BYTES);
      makeRoom(decoder, piece.length);
      decoder.input.set(piece, decoder.length);
      decoder.length += piece.length;
      this.decodeAll();
    }
    return this.sightings.splice(0);
  }

  /** A silence long enough to end any command. */
  timeOut(): Sighting[] {
    while (isExpecting(this.decoder)) {
      abandonCommand(this.decoder);
      this.decodeAll();
    }
    return this.sightings.splice(0);
  }

  private decodeAll(): void {
    while (decodeSlice(this.decoder));
  }

  /** The scorer hears of a command after its action has run, and so after `note`. */
  private hear(kind: number): void {
    const { score, decoder } = this;
    const before = score.points;
    score.hear(score, kind);
    if (decoder.next > decoder.at)
      Object.assign(this.sightings.at(-1)!, { points: score.points - before, isTypical: score.isTypical });
  }

  private watcherOf(command: Command): Action {
    if (!this.watchers.has(command))
      this.watchers.set(command, (terminal, value, decoder) => {
        command.action(terminal, value, decoder);
        const missedAttention = command.action === seekAttention && !isOnDetour(decoder);
        if (decoder.next > decoder.at) this.note(missedAttention ? PRINTER_DATA : command);
      });
    return this.watchers.get(command)!;
  }

  private note(command: Command): void {
    const { input, at, next, replies, terminal, plan, text } = this.decoder;
    publish(terminal);
    this.sightings.push({
      command,
      bytes: Buffer.from(input.subarray(at, next)),
      text: command.meaning === TEXT ? text.slice(0, plan.convert(this.decoder, at, next)) : undefined,
      reply: Buffer.from(replies.bytes.subarray(0, replies.length)),
      points: 0,
      isTypical: false,
      cells: terminal.screen.cells.slice(),
    });
    replies.length = 0;
  }
}
