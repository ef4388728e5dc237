import { closest, distance } from "fastest-levenshtein";

/** The remedy for a name that is not one of `known`. */
export function suggest(given: unknown, known: readonly unknown[]): string {
  const names = known.map(String);
  const word = String(given).toLowerCase();
  const lowered = names.map((name) => name.toLowerCase());
  const nearest = closest(word, lowered);
  const isNear = typeof given === "string" && distance(word, nearest) <= Math.max(1, word.length / 3);
  return `${isNear ? `Did you mean ${names[lowered.indexOf(nearest)]}? ` : ""}Use one of: ${names.join(", ")}.`;
}
