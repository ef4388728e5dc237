// Option parsers that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { parse } from "yaml";
import { suggest } from "../support/suggest";

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function oneOf(
  names: readonly string[],
  remedy = (value: string) => suggest(value, names),
): (value: string) => string {
  return (value) => {
    const name = names.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
    if (name === undefined) throw new InvalidArgumentError(remedy(value));
    return name;
  };
}

export function wholeNumber(least: number, most: number): (value: string) => number {
  return (value) => {
    if (!/^(\d+|0x[\da-f]+)$/i.test(value) || Number(value) < least || Number(value) > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return Number(value);
  };
}

function setting(text: string, earlier: object = {}): object {
  const [, key, value] = /^([\w]+)=(.+)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Give it as key=value, as in baud=2400.");
  try {
    return { ...earlier, [key]: parse(value, { logLevel: "error" }) ?? value };
  } catch {
    return { ...earlier, [key]: value };
  }
}

/** Gives `options.pos`: any of the configuration's `pos` settings. */
export function posSettingOption(): Option {
  return new Option(
    "--pos <key=value>",
    "a setting of the till's port, as under `pos` in a configuration; may be repeated",
  ).argParser(setting);
}

/** Gives `options.set`: any of a configured display's settings. */
export function displaySettingOption(): Option {
  return new Option(
    "--set <key=value>",
    "a setting of the display, as under `displays` in a configuration; may be repeated",
  ).argParser(setting);
}
