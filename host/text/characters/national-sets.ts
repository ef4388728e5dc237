/** The ASCII bytes whose glyphs a national set may replace. */
export const NATIONAL_POSITIONS: readonly number[] = [
  0x23, 0x24, 0x40, 0x5b, 0x5c, 0x5d, 0x5e, 0x60, 0x7b, 0x7c, 0x7d, 0x7e,
];

/** By the number that Epson's `ESC R` gives them. */
export const NATIONAL_SET_NAMES = [
  "usa",
  "france",
  "germany",
  "uk",
  "denmark-1",
  "sweden",
  "italy",
  "spain",
  "japan",
  "norway",
  "denmark-2",
  "spain-2",
  "latin-america",
  "korea",
];

/** The glyphs at those bytes, by the argument of Epson's `ESC R`. They differ from ISO 646 in places. */
export const NATIONAL_SETS: readonly string[] = [
  "#$@[\\]^`{|}~", // USA
  "#$à°ç§^`éùè¨", // France
  "#$§ÄÖÜ^`äöüß", // Germany
  "£$@[\\]^`{|}~", // United Kingdom
  "#$@ÆØÅ^`æøå~", // Denmark I
  "#¤ÉÄÖÅÜéäöåü", // Sweden
  "#$@°\\é^ùàòèì", // Italy
  "₧$@¡Ñ¿^`¨ñ}~", // Spain I
  "#$@[¥]^`{|}~", // Japan
  "#¤ÉÆØÅÜéæøåü", // Norway
  "#$ÉÆØÅÜéæøåü", // Denmark II
  "#$á¡Ñ¿é`íñóú", // Spain II
  "#$á¡Ñ¿éüíñóú", // Latin America
  "#$@[₩]^`{|}~", // Korea
];
