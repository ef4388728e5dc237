// The units of weight that a price may be for.

const KILOGRAM = "kgs?|kilo(?:gram(?:me?)?s?)?|кг|公斤|千克";
const POUND = "lbs?|pounds?";
const PER = "(?:/|(?<!\\p{Letter})(?:per|pro|je|au|le|por|al|за) )\\s*";

const UNIT = new RegExp(`^(?:${PER})?(?:(${KILOGRAM})|(${POUND})|(100 ?[gг]))(?!\\p{Letter})`, "iu");
/** Ends a name, a price or a heading, as in "Ham per kg" and "1.99/kg". */
export const PER_WEIGHT = new RegExp(`\\s*\\(?${PER}(${KILOGRAM}|${POUND})\\.?\\)?$`, "iu");

/** As in "Rice 5 kg". */
export const PACK_WEIGHT = new RegExp(`\\d ?(${KILOGRAM}|${POUND}|g|gr|oz|г|гр)(?!\\p{Letter})`, "iu");

/** One name for all spellings of a unit, or undefined if the text starts with none. */
export function weightUnitOf(text: string): "kg" | "lb" | "100g" | undefined {
  const [unit, kilogram, pound] = UNIT.exec(text) ?? [];
  if (unit === undefined) return undefined;
  return kilogram ? "kg" : pound ? "lb" : "100g";
}

/** The unit that a name, a price or a heading ends with, as in "per kg". */
export function perWeightOf(text: string): string | undefined {
  return weightUnitOf(PER_WEIGHT.exec(text)?.[1] ?? "");
}
