// A scanner's prefix looks like data, so it is also removed from a code that begins with the same letters.
import type { CodeSettings } from "./settings";
import { keyOf } from "./codes";
import { quote } from "./problems";
import type { Product } from "./listings";

const MOST_LISTED = 10;

/** Warns of each listed code that becomes another listed code when it comes without a prefix of its own. */
export function prefixWarnings(products: readonly Product[], { prefixes }: CodeSettings): string[] {
  if (prefixes.length === 0) return [];
  const longestFirst = prefixes.toSorted((a, b) => b.length - a.length);
  const byKey = new Map(products.map((product) => [keyOf(product.code), product]));
  const clashes = products.flatMap(({ code, name, price }) => {
    const prefix = longestFirst.find((candidate) => code.startsWith(candidate));
    const rest = prefix === undefined ? "" : code.slice(prefix.length).trim();
    // The board tries a number without its leading zeros too.
    const other = rest && (byKey.get(keyOf(rest)) ?? byKey.get(keyOf(rest.replace(/^0+(?=\d+$)/, ""))));
    if (!other || (other.name === name && other.price === price)) return [];
    return [
      `scanner.prefixes: removing ${quote(prefix!)} turns the code ${quote(code)} (${name}) into ${quote(other.code)} (${other.name}), whose price would be shown. ` +
        "Have the scanner send AIM identifiers in place of its own prefixes, or change one of the codes.",
    ];
  });
  const rest = clashes.length - MOST_LISTED;
  return rest > 0 ? [...clashes.slice(0, MOST_LISTED), `scanner.prefixes: and ${rest} more.`] : clashes;
}
