// A command of a display's manual as a person calls it: by name, with words for arguments.
import { Repertoire } from "../../text/characters/repertoire";
import type { CommandTable, Deliver, DisplayCommand, Encoder, Parameter } from "./command-table";
import { type ConfiguredDisplay, glyphsOf } from "./record";

export type { CommandTable, Deliver, DisplayCommand, Encoder, Parameter };

export function outcomeOf(acknowledged: boolean): string {
  return acknowledged ? "Acknowledged." : "Sent.";
}

export function command<const Values extends unknown[]>(
  help: string,
  parameters: { [Index in keyof Values]: Parameter<Values[Index]> },
  write: NoInfer<Encoder<Values>>,
  deliver: NoInfer<Deliver<Values>> = async (sender, bytes) => outcomeOf(await sender.send(bytes)),
): DisplayCommand {
  return { help, parameters, write, deliver } as DisplayCommand;
}

export function whole(name: string, least: number, most: number): Parameter<number> {
  return {
    usage: `<${name} ${least}-${most}>`,
    parse: (word) =>
      /^\d+$|^0x[\da-f]+$/i.test(word) && Number(word) >= least && Number(word) <= most
        ? Number(word)
        : undefined,
  };
}

export function named<Value>(values: Record<string, Value>): Parameter<Value> {
  const known = new Map(Object.entries(values));
  return { usage: `<${[...known.keys()].join("|")}>`, parse: (word) => known.get(word.toLowerCase()) };
}

export function numbered(names: readonly string[], first: number): Parameter<number> {
  return named(Object.fromEntries(names.map((name, index) => [name, first + index])));
}

export const SWITCH = named({ on: true, off: false });

export const TIME: Parameter<[number, number]> = {
  usage: "<hh:mm|now>",
  parse(word) {
    const time = word === "now" ? new Date().toTimeString().slice(0, 5) : word;
    const match = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(time);
    return match ? [Number(match[1]), Number(match[2])] : undefined;
  },
};

/** So many bytes as one word of hexadecimal digits. */
export function hexBytes(count: number, meaning: string): Parameter<Uint8Array> {
  return {
    usage: `<${count} ${meaning}, as ${2 * count} hex digits>`,
    parse: (word) =>
      /^[\da-f]+$/i.test(word) && word.length === 2 * count ? Buffer.from(word, "hex") : undefined,
  };
}

export function baudOf({ facts }: ConfiguredDisplay): Parameter<number> {
  return named(Object.fromEntries(facts.bauds.map((baud) => [baud, baud])));
}

/** Gives the display's nearest glyphs, none of which is a command. */
export function textFor(display: ConfiguredDisplay, longest: number): Parameter<Uint8Array> {
  const parse = (word: string): Uint8Array | undefined => {
    const glyphs = glyphsOf(display);
    const repertoire = Repertoire.of([], [glyphs]);
    const table = repertoire.tableFor(glyphs);
    const bytes = repertoire.cellsOf(word).map((cell) => table[cell]);
    return bytes.length > 0 && bytes.length <= longest ? bytes : undefined;
  };
  return { usage: `<text of 1-${longest}>`, parse };
}

/** Turns an encoder of a slice into one of a whole text. */
export function wholeText(
  write: (out: Uint8Array, at: number, text: Uint8Array, from: number, end: number) => number,
): Encoder<[Uint8Array]> {
  return (out, at, text) => write(out, at, text, 0, text.length);
}
