// Only what is known to be a whole currency is passed over: "99p" and "99 ct" must not become 99.00.
import { WORLD_CURRENCIES } from "../text/world-currencies";

/** How lists write a currency in letters, by the ISO codes that it may stand for. */
const SPELLINGS: Record<string, string> = {
  EUR: "euro euros евро",
  "USD CAD AUD NZD SGD HKD": "dollar dollars",
  USD: "us$",
  AUD: "a$ au$",
  CAD: "c$ ca$",
  NZD: "nz$",
  SGD: "s$",
  HKD: "hk$",
  TWD: "nt$",
  MXN: "mx$",
  BRL: "r$",
  CNY: "rmb",
  "CNY TWD HKD": "元",
  JPY: "円",
  KRW: "원",
  "SEK NOK DKK ISK": "kr",
  CHF: "fr sfr",
  PLN: "zł zl",
  CZK: "kč kc",
  HUF: "ft",
  "RON MDL": "lei",
  TRY: "tl",
  BGN: "лв",
  "RSD MKD": "din дин ден",
  BAM: "km",
  "RUB BYN": "руб р рублей",
  UAH: "грн",
  KZT: "тг тенге",
  "KGS UZS": "сом сум",
  "INR PKR LKR NPR MUR": "rs ₨",
  BDT: "tk",
  IDR: "rp",
  MYR: "rm",
  THB: "บาท",
  VND: "đ vnđ",
  ZAR: "r",
  KES: "ksh",
  TZS: "tsh",
  UGX: "ush",
  "AED MAD": "dh dhs",
  SAR: "sr",
  KWD: "kd",
  BHD: "bd",
  JOD: "jd",
  TND: "dt",
  "XOF XAF": "cfa fcfa",
  PEN: "s/",
  "BOB VES": "bs",
  PYG: "gs",
};
const CODES = new Map<string, string[]>([
  ...WORLD_CURRENCIES.map(({ code }): [string, string[]] => [code.toLowerCase(), [code]]),
  ...Object.entries(SPELLINGS).flatMap(([codes, words]) =>
    words.split(" ").map((word): [string, string[]] => [word, codes.split(" ")]),
  ),
]);
const SIGN = /^[a-z]{0,3}(?![¢￠])\p{Currency_Symbol}$/u;
/** No price in these has decimals, so `125.000` is a hundred and twenty-five thousand. */
const WITHOUT_DECIMALS = new Set([
  "rp",
  "idr",
  "₫",
  "đ",
  "vnd",
  "vnđ",
  "₩",
  "원",
  "krw",
  "₲",
  "gs",
  "pyg",
  "clp",
  "cop",
]);

function spellingOf(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\.$/, "");
}

export function isCurrency(text: string): boolean {
  const spelling = spellingOf(text);
  return CODES.has(spelling) || SIGN.test(spelling);
}

export function hasNoDecimals(currency: string): boolean {
  return WITHOUT_DECIMALS.has(spellingOf(currency));
}

function codesOf(spelling: string): string[] {
  if (!CODES.has(spelling) && SIGN.test(spelling))
    CODES.set(
      spelling,
      WORLD_CURRENCIES.filter(({ signs }) => signs.includes(spelling)).map(({ code }) => code),
    );
  return CODES.get(spelling) ?? [];
}

/** Whether two spellings can mean one currency. Undefined if one of them is not known. */
export function canBeOneCurrency(first: string, second: string): boolean | undefined {
  if (spellingOf(first) === spellingOf(second)) return true;
  const [firstCodes, secondCodes] = [first, second].map((text) => codesOf(spellingOf(text)));
  if (firstCodes.length === 0 || secondCodes.length === 0) return undefined;
  return firstCodes.some((code) => secondCodes.includes(code));
}
