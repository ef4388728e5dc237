import * as bd202 from "../../../shared/displays/bd202/encoder";
import { CHARACTER_SETS } from "../../../shared/displays/bd202/facts";
import { PolebridgeError } from "../../support/errors";
import {
  baudOf,
  command,
  named,
  numbered,
  outcomeOf,
  SWITCH,
  textFor,
  whole,
  wholeText,
  type CommandTable,
  type Parameter,
} from "../common/command";
import { encode } from "../common/encode";
import type { ConfiguredDisplay, DisplayIdentity } from "../common/record";
import type { Sender } from "../common/sender";

const LAYERS = numbered(["1", "2", "1+2", "3", "1+3", "2+3", "1+2+3"], 1);
const STYLES = numbered(["horizontal", "vertical", "both"], 1);
const MODE_NAMES = named({ native: 0, escpos: 1 });
const MODE: Parameter<number> = {
  usage: "<native|escpos|0-8>",
  parse: (word) => MODE_NAMES.parse(word) ?? whole("mode", 0, 8).parse(word),
};

/** Moves the cursor home, which changes nothing that can be seen. */
function pingBd202(sender: Sender): Promise<boolean> {
  return sender.send(
    encode((out, at) => bd202.moveTo(out, at, 1)),
    { answered: true },
  );
}

/** A NAK is its answer too: the query for another display may have left it in mid-command. */
export async function probeBd202(sender: Sender): Promise<DisplayIdentity | undefined> {
  try {
    await pingBd202(sender);
  } catch (error) {
    const code = error instanceof PolebridgeError && error.code;
    if (code === "NO_ANSWER") return undefined;
    if (code !== "REFUSED") throw error;
  }
  return { size: "20x2" };
}

async function answered(sender: Sender, bytes: Uint8Array): Promise<string> {
  return outcomeOf(await sender.send(bytes, { answered: true }));
}

async function changeMode(sender: Sender, bytes: Uint8Array): Promise<string> {
  return outcomeOf(await sender.send(bytes, { answered: true, once: true }));
}

/** The manual does not say at which rate the change is acknowledged, so only the new rate counts. */
async function changeBaud(sender: Sender, bytes: Uint8Array, [baud]: [number]): Promise<string> {
  const oldBaud = sender.display.baud;
  const isSilence = (error: unknown): boolean =>
    error instanceof PolebridgeError && error.code === "NO_ANSWER";
  await changeMode(sender, bytes).catch((error) => isSilence(error) || Promise.reject(error));
  await sender.setBaud(baud);
  try {
    return `${(await pingBd202(sender)) ? `It answers at ${baud} baud.` : "Sent."} From now on give it --baud ${baud}.`;
  } catch (error) {
    if (!isSilence(error)) throw error;
    throw new PolebridgeError(
      "NO_ANSWER",
      `The BD-202 on ${sender.path} was told at ${oldBaud} baud to change, and does not answer at ${baud}. Switch it off and on, and try \`polebridge probe --baud\` with each rate.`,
    );
  }
}

export function bd202Commands(display: ConfiguredDisplay): CommandTable {
  const position = (name: string): Parameter<number> => whole(name, 1, bd202.CELLS);
  return {
    baud: command(
      "B: stores a baud rate, and is checked at that rate",
      [baudOf(display)],
      bd202.setBaud,
      changeBaud,
    ),
    "code-table": command(
      "I: selects a character set",
      [numbered(CHARACTER_SETS, bd202.FIRST_CHARACTER_SET)],
      bd202.selectCharacterSet,
      answered,
    ),
    save: command("S: stores the screen as a layer", [whole("layer", 1, 3)], bd202.saveLayer, answered),
    play: command(
      "D: scrolls stored layers until the next byte",
      [LAYERS, STYLES],
      bd202.playLayers,
      answered,
    ),
    move: command(
      "P: moves the cursor; 21 starts the lower row",
      [position("position")],
      bd202.moveTo,
      answered,
    ),
    clear: command("C: blanks a range", [position("first"), position("last")], bd202.clearRange, answered),
    text: command("writes at the cursor", [textFor(display, bd202.CELLS)], wholeText(bd202.text)),
    mode: command("M: stores the command mode", [MODE], bd202.selectMode, changeMode),
    defaults: command("X: restores the factory settings, and with them 9600 baud", [], bd202.restoreDefaults),
    printer: command("ESC G, ESC S: passes what follows to a printer", [SWITCH], bd202.setPrinter),
  };
}
