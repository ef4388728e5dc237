import { distance } from "fastest-levenshtein";
import { DISPLAY_TYPES, DISPLAYS } from "./index";

const SHORTEST_PART = 3;

function bare(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}

/** From 0 to 1. A name that holds the other, as "Epson DM-D30" holds "epson", is nearer than any misspelling. */
function unlikeness(one: string, other: string): number {
  const share = distance(one, other) / Math.max(one.length, other.length);
  const overlaps =
    Math.min(one.length, other.length) >= SHORTEST_PART && (one.includes(other) || other.includes(one));
  return overlaps ? share / 10 : share;
}

/** The remedy for a type that is not known. */
export function suggestDisplay(given: string): string {
  const ranked = DISPLAY_TYPES.map((type) => ({
    type,
    unlikeness: Math.min(
      ...[type, ...DISPLAYS[type].aliases].map((name) => unlikeness(bare(given), bare(name))),
    ),
  })).sort((a, b) => a.unlikeness - b.unlikeness);
  return `Did you mean ${ranked[0].type}? Use one of: ${DISPLAY_TYPES.join(", ")}.`;
}
