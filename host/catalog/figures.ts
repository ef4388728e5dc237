// Reads the digits and marks of a price exactly.
import type { CatalogSettings } from "./settings";

export type DecimalMark = NonNullable<CatalogSettings["decimal"]>;

const FORMS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?$/,
};
/** A 32-bit float, as databases keep prices, is off by up to this share: 9.99 comes out as 9.98999977. */
const FLOAT_ERROR = 2 ** -23;
/** A figure with fewer digits than such a float shows is not its noise. */
const FLOAT_DIGITS = 8;

export function formatPrice(amount: number, decimals: number): string {
  return (amount / 10 ** decimals).toFixed(decimals);
}

/** The figure in plain digits with a point, if it makes sense with this decimal mark. */
export function readWith(mark: DecimalMark, figure: string): string | undefined {
  const [, whole, fraction] = FORMS[mark].exec(figure) ?? [];
  if (whole === undefined) return undefined;
  return `${whole.replace(/\D/g, "") || "0"}${fraction === undefined ? "" : `.${fraction}`}`;
}

function isFloatNoise(plain: string, decimals: number): boolean {
  const [whole, fraction] = plain.split(".");
  const scaled = Number(plain) * 10 ** decimals;
  return (
    whole.length + fraction.length >= FLOAT_DIGITS &&
    fraction.length >= decimals + 3 &&
    Math.abs(scaled - Math.round(scaled)) <= scaled * FLOAT_ERROR
  );
}

/** Whether a figure has digits beyond the currency's last. */
export function needsRounding(plain: string, decimals: number): boolean {
  return /[^0]/.test((plain.split(".")[1] ?? "").slice(decimals)) && !isFloatNoise(plain, decimals);
}

/** The amount in units of the last of `decimals`, with half a unit rounded up. */
export function amountOf(plain: string, decimals: number): number {
  // Multiplying would turn 1.005 into 100.49999999999999.
  return Math.round(Number(`${plain}e${decimals}`));
}

/** Writes out scientific notation, unless it stops short of the last decimal and so may be rounded. */
export function withoutExponent(text: string, decimals: number): string {
  const [, first, mark, rest, exponent] = /^(\d)([.,])(\d+)E([+-]\d\d?)$/i.exec(text) ?? [];
  if (first === undefined || rest.length - Number(exponent) < decimals) return text;
  return Number(`${first}.${rest}e${exponent}`).toFixed(12).replace(".", mark);
}
