import { quotient } from "../base/arithmetic";
import { boundedProduct } from "../base/bounds";

/** In the currency's smallest unit. Ten times as much still fits 31 bits. */
export const LARGEST_AMOUNT = 99_999_999;

/**
 * The price of a quantity that has `decimals` decimals, with half a unit rounded up. It goes a digit
 * at a time, since the plain product would overflow. A result above `LARGEST_AMOUNT` means "too much".
 */
export function priceOfQuantity(price: number, quantity: number, decimals: number): number {
  if (price > LARGEST_AMOUNT) return price;
  let fraction = 0;
  for (; decimals > 0; decimals--) {
    fraction = quotient(fraction + boundedProduct(price, quantity % 10) + (decimals === 1 ? 5 : 0), 10);
    quantity = quotient(quantity, 10);
  }
  if (price > 0 && quantity > quotient(LARGEST_AMOUNT, price)) return LARGEST_AMOUNT + 1;
  return boundedProduct(price, quantity) + fraction;
}
