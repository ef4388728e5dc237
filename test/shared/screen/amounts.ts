// Rows with an amount in them, as tills of several countries write it.
import fc from "fast-check";

const STYLES = [
  ["", "."],
  ["", ","],
  [",", "."],
  [".", ","],
  ["'", "."],
  [" ", ","],
];
const DRESSES = [
  "#",
  "#",
  "#",
  "-#",
  "#-",
  "$#",
  "-$#",
  "$-#",
  "# EUR",
  "EUR #",
  "-# EUR",
  "-EUR #",
  "- $#",
  "#$-",
  "-Rs.#",
];
const WORDS = [
  "",
  "Total",
  "TOTAL:",
  "Change due",
  "Zwischensumme",
  "Tea",
  "Eggs x10",
  "Milk 1L",
  "Wi-Fi pass",
  "2 @ 1.29 ",
  "Coffee 500g",
];

const amount = fc
  .record({
    whole: fc.oneof(fc.nat(99), fc.nat(99_999), fc.nat(999_999_999)),
    cents: fc.nat(99).map((cents) => String(cents).padStart(2, "0")),
    style: fc.constantFrom(...STYLES),
    dress: fc.constantFrom(...DRESSES),
  })
  .map(({ whole, cents, style: [group, mark], dress }) => {
    const digits = `${String(whole).replace(/\B(?=(\d{3})+$)/g, group)}${mark}${cents}`;
    const negative = dress.includes("-");
    return {
      digits,
      negative,
      text: dress.replace("#", () => digits),
      value: `${negative ? "-" : ""}${whole}.${cents}`,
    };
  })
  .filter(({ text }) => text.length <= 20);

/** `row` is 20 wide, with the amount at its end or straight after the words. */
export const amountRow = fc
  .record({ amount, words: fc.constantFrom(...WORDS), rightAligned: fc.boolean() })
  .map(({ amount, words, rightAligned }) => {
    const head = words.length + amount.text.length + 2 > 20 || words === "" ? "" : `${words}  `;
    return {
      ...amount,
      row: rightAligned
        ? head.padEnd(20 - amount.text.length) + amount.text
        : (head + amount.text).padEnd(20),
    };
  });

const numbersIn = (text) => text.match(/\d+([.,']\d+| \d{3}(?=[ ,]))*/g) ?? [];

/** What is wrong with these rows of a text display, if anything: a number that was not sent, or a lost sign. */
export function faultsIn(shown, sent) {
  const known = sent.flatMap(({ row }) => numbersIn(row));
  return shown.flatMap((row) =>
    numbersIn(row).filter((number) => {
      const amounts = sent.filter(({ digits }) => digits === number);
      const lostSign = amounts.length > 0 && amounts.every(({ negative }) => negative) && !/-(?!F)/.test(row);
      return !known.includes(number) || lostSign;
    }),
  );
}
