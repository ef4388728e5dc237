// The codes and signs of the world's currencies, from the Unicode CLDR data that Node carries.
import { currencyLampOf, Term } from "../../../shared/screen/amounts/tokens";
import type { Currency } from "../../../shared/screen/lamps";

/** What tills write, and CLDR does not have. These come first, since the lamps' signs are among them. */
const CUSTOMARY: [Term, string[]][] = [
  [Term.Yuan, ["¥", "CNY", "RMB", "元"]],
  [Term.UsDollar, ["$", "US$", "USD"]],
  [Term.HongKongDollar, ["HK$", "HKD"]],
  [
    Term.Currency,
    [
      "euro",
      "euros",
      "yen",
      "Lek",
      "Tk",
      "Fr",
      "S$",
      "S/",
      "B/",
      "Gs",
      "TL",
      "SFr",
      "Sh",
      "Dh",
      "Dhs",
      "din",
      "baht",
      "руб",
      "грн",
      "円",
    ],
  ],
  [Term.MilliCurrency, ["KD", "BD", "JD", "DT"]],
  // A till whose code page lacks the euro or the yen.
  [Term.WeakCurrency, ["E", "Y"]],
  // These have other meanings too.
  [Term.WeakCurrency, ["SR", "won"]],
];

/** Codes and signs that are also words on a till's screen. */
const ALSO_WORDS = /^(ALL|AMD|BAM|BOB|COP|CUP|DOP|GEL|MAD|MOP|PEN|RON|SOS|TOP|TRY|AR|KM|DB|FT|\p{Letter})$/iu;

function signOf(code: string, locale: string, currencyDisplay: "symbol" | "narrowSymbol"): [string, number] {
  const format = new Intl.NumberFormat(locale, { style: "currency", currency: code, currencyDisplay });
  const sign = format.formatToParts(1).find(({ type }) => type === "currency")!.value;
  return [sign.replace(/\.$/, ""), format.resolvedOptions().maximumFractionDigits!];
}

function listCurrencies(): [string, Term][] {
  const terms = new Map<string, Term>();
  for (const code of Intl.supportedValuesOf("currency")) {
    // A code starts with its country's, whose own language has the sign that is used there.
    const home = new Intl.Locale(`und-${code.slice(0, 2)}`).maximize();
    const [narrow, decimals] = signOf(code, "en", "narrowSymbol");
    const hasHome = Intl.NumberFormat.supportedLocalesOf(home.baseName).length > 0;
    const [local] = signOf(code, hasHome ? home.baseName : "en", "symbol");
    const term = decimals === 0 ? Term.WholeCurrency : decimals === 3 ? Term.MilliCurrency : Term.Currency;
    for (const sign of [code, narrow, local])
      if (/^[\p{Script=Latin}\p{Script=Cyrillic}\p{Currency_Symbol}/]+$/u.test(sign))
        terms.set(
          sign,
          ALSO_WORDS.test(sign)
            ? Term.WeakCurrency
            : (terms.get(sign) ?? term) === term
              ? term
              : Term.Currency,
        );
  }
  return [
    ...CUSTOMARY.flatMap(([term, signs]) => signs.map((sign): [string, Term] => [sign, term])),
    ...terms,
  ];
}

let currencies: [string, Term][] | undefined;

/** Where a sign comes twice, the first counts. */
export function currencyWords(): [string, Term][] {
  return (currencies ??= listCurrencies());
}

export function lampOfSign(sign: string): Currency {
  return currencyLampOf(
    CUSTOMARY.find(([, signs]) => signs.includes(sign.toUpperCase()))?.[0] ?? Term.Currency,
  );
}
