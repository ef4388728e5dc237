import type { Configuration } from "../../config/configuration";
import { showableBy } from "../../displays/common/record";
import { ALPHABETS, preferredCharacters } from "../../text/characters/alphabets";

/** The characters that get a code first. Displays that have only their one table need no such choice. */
export function wantedCharacters({ settings, displays, comingText = "" }: Configuration): string[] {
  const extras = displays.flatMap((display) => display.record.extraGlyphs(display) ?? []);
  if (extras.length === 0) return [];
  const { idle, prices, pos } = settings;
  const ownText = JSON.stringify([idle.messages, prices, displays.map(({ settings }) => settings.pages)]);
  const pages = [
    ...extras.flatMap(({ alphabet }) => (alphabet ? ALPHABETS[alphabet] : [])),
    // The default page says nothing about the till's language.
    ...(pos && pos.codePage !== "cp437" ? [pos.codePage] : []),
  ];
  const showable = new Set(displays.flatMap(showableBy));
  return preferredCharacters(comingText + ownText, pages).filter((character) => showable.has(character));
}
