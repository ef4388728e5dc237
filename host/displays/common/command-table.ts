// The shape of the commands that `send` offers for a display.
import type { Sender } from "./sender";

export interface Parameter<Value> {
  /** As the help shows it. */
  usage: string;
  /** Gives undefined for a word that it does not take. */
  parse(word: string): Value | undefined;
}

/** Sends a command's bytes, sees to what follows, and gives a sentence on the outcome. */
export type Deliver<Values> = (sender: Sender, bytes: Uint8Array, values: Values) => Promise<string>;

export type Encoder<Values extends unknown[]> = (out: Uint8Array, at: number, ...values: Values) => number;

export interface DisplayCommand {
  help: string;
  parameters: readonly Parameter<unknown>[];
  write: Encoder<unknown[]>;
  deliver: Deliver<unknown[]>;
}

export type CommandTable = Record<string, DisplayCommand>;
