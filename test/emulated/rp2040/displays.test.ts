// The pole displays and the HD44780 on real Espruino, under a till that never pauses.
import { expect, test } from "vitest";
import { canEmulateRp2040 } from "./chip";
import { saturate } from "./measures";

const ON_BUS = [{ type: "hd44780" }, { type: "horter", i2c: 0x60 }];

test.skipIf(!canEmulateRp2040).each(["escpos", "cd5220", "logic-controls", "aedex", "vt100"])(
  "a saturated 115200 line reaches %s, an HD44780 and a Horter whole",
  { timeout: 600_000 },
  async (type) => {
    const run = await saturate({ displays: [{ type }, ...ON_BUS], seconds: 0.7 });
    expect(run).toMatchObject({ lost: 0, rightAtEnd: true, halfWritten: 0, violations: [] });
  },
);
