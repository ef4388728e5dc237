import fc from "fast-check";
import { expect, test } from "vitest";
import { LARGEST_AMOUNT, priceOfQuantity } from "../../../shared/prices/money";

test("price times quantity is exact, rounds half up and stays within 31 bits", () => {
  const prices = fc.oneof(fc.nat(2000), fc.nat(LARGEST_AMOUNT));
  const quantities = fc.oneof(fc.nat(2000), fc.nat(999_999));
  fc.assert(
    fc.property(prices, quantities, fc.nat(3), (price, quantity, decimals) => {
      const scale = 10n ** BigInt(decimals);
      const exact = Number((BigInt(price) * BigInt(quantity) + scale / 2n) / scale);
      const amount = priceOfQuantity(price, quantity, decimals);
      expect(Math.min(amount, LARGEST_AMOUNT + 1)).toBe(Math.min(exact, LARGEST_AMOUNT + 1));
      expect(amount).toBeLessThan(2 ** 31);
    }),
    {
      numRuns: 5000,
      examples: [
        [1, 500, 3],
        [1, 499, 3],
        [0, 5, 0],
      ],
    },
  );
});
