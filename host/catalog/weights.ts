// The units of weight that a price may be for, and what a product's name says of them.

const KILOGRAM =
  'kgs?|(?:k|qu)ilo(?:gram(?:me?|o|a)?)?s?|кг|килограмм?|公斤|千克|קילו(?:גרם)?|ק"ג|كيلو|كغ|กก';
const POUND = "lbs?|pounds?";
const PER = "(?:/|(?<!\\p{Letter})(?:per|pro|je|au|le|por|al|за) )\\s*";
/** In "Salame x kg" the x means "per". After a number it means "times". */
const TIMES = "(?<!\\p{Letter}|\\d ?)x ?";

const UNIT = new RegExp(`^(?:${PER}|x ?)?(?:(${KILOGRAM})|(${POUND})|(100 ?[gг]))(?!\\p{Letter})`, "iu");
/** Ends a name, a price or a heading, as in "Ham per kg" and "1.99/kg". */
export const PER_WEIGHT = new RegExp(`\\s*\\(?(?:${PER}|${TIMES})(${KILOGRAM}|${POUND})\\.?\\)?$`, "iu");
const PER_WEIGHT_WITHIN = new RegExp(`(?:${TIMES}|\\b(?:per|por|pro) )(${KILOGRAM})(?!\\p{Letter})`, "iu");
/** Ends "Banana kg", but not "Rice 5 kg", "Rice half kg" or "Meier & Co. KG". */
export const BARE_KILOGRAM = /(?<![\p{Number}\s]|\b(?:half|halb|me[di]+o|one|un|x|co\.?))\s+(?:kg|кг)\.?$/iu;

const WEIGHT = `(?:${KILOGRAM}|${POUND}|g|grs?|oz|г|гр)(?!\\p{Letter})`;
const PACK_WEIGHT = new RegExp(`\\d ?${WEIGHT}`, "iu");
const ONE_UNIT = new RegExp(`(?<![\\d.,/x])1 ?(?:${KILOGRAM}|${POUND})(?!\\p{Letter})`, "iu");
const ROUGH_WEIGHT = new RegExp(
  `(?:(?:\\b(?:ca|cca|circa|approx|aprox|about|env)\\.?|[~±≈]) ?|\\d ?[-–] ?)[\\d.,]+ ?${WEIGHT}`,
  "iu",
);

/** One name for all spellings of a unit, or undefined if the text starts with none. */
export function weightUnitOf(text: string): "kg" | "lb" | "100g" | undefined {
  const [unit, kilogram, pound] = UNIT.exec(text) ?? [];
  if (unit === undefined) return undefined;
  return kilogram ? "kg" : pound ? "lb" : "100g";
}

/** The unit that a price or a heading ends with, as in "per kg". */
export function perWeightOf(text: string): string | undefined {
  return weightUnitOf(PER_WEIGHT.exec(text)?.[1] ?? "");
}

/** The weight in a name: that of a pack ("5 kg"), of exactly one unit ("1 kg"), or a rough one ("ca. 2 kg"). */
export function weightInName(name: string): "pack" | "one" | "rough" | undefined {
  if (!PACK_WEIGHT.test(name)) return undefined;
  return ROUGH_WEIGHT.test(name) ? "rough" : ONE_UNIT.test(name) ? "one" : "pack";
}

/** The unit that a name says its price is for. "Tea 250g (8.00/kg)" only quotes the pack's base price. */
export function perWeightInName(name: string): string | undefined {
  if (!/k|lb|pound|ilo|[^ -~]/i.test(name)) return undefined;
  if (/\d\D{0,5}\/\s*\p{Letter}+\.?\)?$/u.test(name) && weightInName(name) === "pack") return undefined;
  return perWeightOf(name) ?? weightUnitOf(PER_WEIGHT_WITHIN.exec(name)?.[1] ?? "");
}
