import type { ResolvedDisplay } from "../../config/display";
import { PolebridgeError } from "../../support/errors";
import { suggest } from "../../support/suggest";
import type { CommandSender } from "./command-sender";
import type { DisplayCommand } from "../../displays/common/command";
import { encode } from "../../displays/common/encode";

export interface Call {
  bytes: Uint8Array;
  /** Gives a sentence on the outcome. */
  deliver(sender: CommandSender): Promise<string>;
}

function usageOf(name: string, { parameters }: DisplayCommand): string {
  return [name, ...parameters.map(({ usage }) => usage)].join(" ");
}

export function listCommands(display: ResolvedDisplay): { usage: string; help: string }[] {
  return Object.entries(display.record.commands(display)).map(([name, command]) => ({
    usage: usageOf(name, command),
    help: command.help,
  }));
}

/** `words` are a command's name and its arguments. */
export function prepareCall(display: ResolvedDisplay, [name, ...words]: readonly string[]): Call {
  const table = display.record.commands(display);
  const misuse = (text: string): PolebridgeError => new PolebridgeError("BAD_USAGE", text);
  if (!Object.hasOwn(table, name))
    throw misuse(`${display.type} has no command ${name}. ${suggest(name, Object.keys(table))}`);
  const command = table[name];
  const remedy = `Call it as: ${usageOf(name, command)}`;
  if (words.length !== command.parameters.length)
    throw misuse(
      `${name} has too ${words.length < command.parameters.length ? "few" : "many"} arguments. ${remedy}`,
    );
  const values = command.parameters.map((parameter, index) => parameter.parse(words[index]));
  if (values.includes(undefined))
    throw misuse(`${name} cannot take ${JSON.stringify(words[values.indexOf(undefined)])}. ${remedy}`);
  const bytes = encode((out, at) => {
    const end = command.write(out, at, ...values);
    if (end < 0) throw misuse(`The manual does not allow ${name} ${words.join(" ")}. ${remedy}`);
    return end;
  });
  return { bytes, deliver: (sender) => command.deliver(sender, bytes, values) };
}
