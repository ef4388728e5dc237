// What a display of digits says about its amount. The numbers are those of the commands that light the lamps.

export const enum Label {
  None,
  Price,
  Total,
  Paid,
  Change,
}

export const enum Currency {
  None,
  Yuan,
  UsDollar,
  HongKongDollar,
  All,
  Rotating,
}

export const enum Thanks {
  Off,
  On,
  Blinking,
}

/** A table of lamp words has the four labels, the thanks and the three currencies, each in this many cells. */
export const WORD_CELLS = 20;
export const THANKS_WORD = 4;
export const CURRENCY_CELLS = 3;

export function hasCurrencyWord(currency: Currency): boolean {
  return currency >= Currency.Yuan && currency <= Currency.HongKongDollar;
}
