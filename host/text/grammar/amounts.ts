// The grammar by which the painter of a display of digits reads a screen.
import { Notation, Term } from "../../../shared/screen/amount";
import { CURRENCY_WORDS, LEADING_PAID_WORDS, UNIT_WORDS, type LabelWords } from "./amount-words";
import type { Rule } from "./automaton";
import { compileGrammar } from "./compile";
import { Label } from "../../../shared/screen/lamps";

export type DecimalMark = "point" | "comma";

const POINT = 0x2e;
const COMMA = 0x2c;
const D = "30-39";
/** What may trail a word. A dash between single spaces parts words, and is no sign. */
const AFTER_WORD = "(20 2D 20 | 2E+)? [20 3A]*";

function grouped(mark: string): string {
  return `31-39 ${D}{0,2} (${mark} ${D}{3})+`;
}

function numberRules(decimal: DecimalMark): Rule[] {
  const rule = (pattern: string, kind: Term, value: number): Rule => ({ pattern, kind, value });
  const lakhs = `31-39 ${D}? (2C ${D}{2})+ 2C ${D}{3}`;
  const wholePart = `(${D}+ | ${grouped("[27 2C]")} | ${grouped("2E")})`;
  return [
    // One mark and three digits read two ways. The setting says which mark is the decimal one.
    rule(`31-39 ${D}{0,2} ${decimal === "point" ? "2C" : "2E"} ${D}{3}`, Term.Amount, Notation.Whole),
    rule(`${D}+ 2E ${D}`, Term.Figure, Notation.Plain),
    rule(`${D}+ 2C ${D}`, Term.Figure, COMMA),
    rule(`${D}+ 2E ${D}+`, Term.Amount, Notation.Plain),
    rule(`(2E | (${grouped("[27 2C]")} | ${lakhs}) 2E) ${D}+`, Term.Amount, POINT),
    rule(`(${D}+ | ${grouped("[27 2E]")}) 2C ${D}+`, Term.Amount, COMMA),
    rule(
      `${grouped("[27 2C]")} | ${grouped("2E")} | ${lakhs} | ${wholePart} [2C 2E] 2D+`,
      Term.Amount,
      Notation.Whole,
    ),
    // Accountants' brackets are a minus.
    rule(`28 24? (${D}+ | ${grouped("2C")}) 2E ${D}{2} 29`, Term.Amount, POINT),
    rule(`${D}+ 2E?`, Term.Figure, Notation.Whole),
    rule(`${grouped("20")} 2C ${D}+`, Term.Amount, COMMA),
    rule(`${grouped("20")} 2E ${D}+`, Term.Spaced, POINT),
    rule(grouped("20"), Term.Figure, Notation.Whole),
    rule(`${grouped("20")} ${D} [2C 2E 30-39]*`, Term.TwoNumbers, 0),
    rule(`[2C 2E]? ${D}+ ([27 2C-2F 3A] ${D}+)*`, Term.Figure, Notation.Unreadable),
  ];
}

/** `spell` gives the pattern for a word, or nothing if the till cannot send it. */
export function amountsGrammar(
  labels: LabelWords,
  decimal: DecimalMark,
  spell: (word: string) => string[],
): Uint8Array {
  const words = (list: readonly string[], after: string, kind: Term, value = 0): Rule[] =>
    list.flatMap(spell).map((pattern) => ({ pattern: `${pattern} ${after}`, kind, value }));
  return compileGrammar([
    ...words(labels.price, AFTER_WORD, Term.Label, Label.Price),
    ...words(labels.total, AFTER_WORD, Term.Label, Label.Total),
    ...words(labels.paid, AFTER_WORD, Term.Label, Label.Paid),
    ...words(labels.change, AFTER_WORD, Term.Label, Label.Change),
    ...words(LEADING_PAID_WORDS, AFTER_WORD, Term.LeadingLabel, Label.Paid),
    ...words(labels.thanks, AFTER_WORD, Term.Thanks),
    ...CURRENCY_WORDS.flatMap(([currency, list]) =>
      list.flatMap((word) =>
        words([word], /[A-Z]$/.test(word) ? "2E? [20 3A]*" : "20*", Term.Currency, currency),
      ),
    ),
    ...words(UNIT_WORDS, AFTER_WORD, Term.Unit),
    ...numberRules(decimal),
    // The French 12€50.
    ...spell("€").map((euro) => ({
      pattern: `${D}+ ${euro} ${D}{2}`,
      kind: Term.Amount,
      value: parseInt(euro, 16),
    })),
    { pattern: `41-5A+ ${AFTER_WORD} | 'X' ${D}+ 20+ | 7F-FF`, kind: Term.Word },
    { pattern: "2D 20?", kind: Term.Minus },
    { pattern: `2D 2D+ | ${D}* 2E 2E+ | 20+ | ..`, kind: Term.Punctuation },
  ]);
}
