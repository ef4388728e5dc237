import { busAddress } from "../../../shared/displays/horter/encoder";
import { hex } from "../../support/hex";
import type { BusFacts } from "../common/record";

/** As the manual numbers them. Each adds its number to the 7-bit address. */
const BRIDGES = [1, 2, 4];

export function bridgesOf(address: number): string {
  const closed = BRIDGES.filter((bridge) => address & bridge);
  if (closed.length === 0) return "all solder bridges open";
  return `solder bridge${closed.length > 1 ? "s" : ""} ${closed.join(" + ")} closed`;
}

function addressHint(address: number): string {
  const typedAsDecimal = Number(`0x${address}`);
  if (busAddress(typedAsDecimal) > 0) return `Did you mean ${hex(typedAsDecimal)}?`;
  if (busAddress(address - 1) > 0 && address > 0x60)
    return `That is a read address: use ${hex(address - 1)}.`;
  return "Its solder bridges choose an even one from 0x60 to 0x6E, which a bus scan shows as 0x30 to 0x37. Give either form.";
}

/** Its manual gives addresses with the write bit, and a bus scan without. */
export const HORTER_BUS: BusFacts = {
  addresses: [0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37],
  usualAddress: undefined,
  range: "0x60 to 0x6E or 0x30 to 0x37",
  addressOf: (i2c) => (busAddress(i2c) > 0 ? busAddress(i2c) : undefined),
  settingOf: (address) => 2 * address,
  refusal: (i2c) => `no Horter has that address. ${addressHint(i2c)}`,
  strapping: bridgesOf,
  silenceRemedy: "Check the Horter's power and address bridges, and that its jumper 1 is open.",
};
