// Only what is known to be a whole currency is passed over: "99p" and "99 ct" must not become 99.00.

const WORDS = [
  ...Intl.supportedValuesOf("currency"),
  ...["euro", "euros", "dollar", "dollars", "rmb", "kr", "fr", "sfr", "zł", "kč", "ft", "lei", "tl"],
  ...["rs", "rp", "rm", "руб", "грн", "лв", "元", "円", "원"],
];
const KNOWN = new Set(WORDS.map((word) => word.toLowerCase()));
const SIGN = /^[a-z]{0,3}(?![¢￠])\p{Currency_Symbol}$/u;
const SIGN_OF: Record<string, string> = {
  ...{ eur: "€", euro: "€", euros: "€", gbp: "£", usd: "$", us$: "$", dollar: "$", dollars: "$" },
  ...{ cny: "¥", rmb: "¥", jpy: "¥", 元: "¥", 円: "¥", chf: "fr", sfr: "fr", pln: "zł", czk: "kč" },
  ...{ sek: "kr", nok: "kr", dkk: "kr" },
};

/** One name for all spellings of a currency, or undefined if the text is none. */
export function currencyOf(text: string): string | undefined {
  const word = text.toLowerCase().replace(/\.$/, "");
  return KNOWN.has(word) || SIGN.test(word) ? (SIGN_OF[word] ?? word) : undefined;
}
