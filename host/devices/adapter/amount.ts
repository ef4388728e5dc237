// An amount that a caller gives as a number. A display of digits gets that number, and is never left to read it from text.
import { AMOUNT_OFFSET } from "../../../shared/bridge/link/codec";
import { Ascii } from "../../../shared/base/ascii";
import { createKnownAmount, setAmount, type KnownAmount } from "../../../shared/screen/known-amount";
import { Label } from "../../../shared/screen/lamps";
import { createScreen } from "../../../shared/screen/screen";
import { drawLampWords } from "../../../shared/selector/lamp-words";
import { canvasOf } from "../../config/contents";
import type { ResolvedDisplay } from "../../config/display";
import type { PricesSettings } from "../../config/prices-schema";
import { PolebridgeError } from "../../support/errors";
import { lampWords } from "../../toolchain/plan/dialect";
import { numberBytes } from "./link-client";

const LABELS = { price: Label.Price, total: Label.Total, paid: Label.Paid, change: Label.Change };
export const LAMPS = Object.keys(LABELS) as (keyof typeof LABELS)[];

/** In last digits. A sum such as 0.1 + 0.2 is off by far less, and is no further decimal. */
const FLOAT_ERROR = 1e-5;

export interface PushedAmount {
  amount: number;
  lamp?: keyof typeof LABELS;
}

export function knownAmountOf({ amount, lamp }: PushedAmount, { decimals }: PricesSettings): KnownAmount {
  const exact = amount * 10 ** decimals;
  const value = Math.round(exact);
  if (Math.abs(value) >= AMOUNT_OFFSET)
    throw new PolebridgeError("BAD_USAGE", `The amount ${amount} is too large. Nine digits are the most.`);
  if (Math.abs(exact - value) > FLOAT_ERROR)
    throw new PolebridgeError(
      "BAD_USAGE",
      `The amount ${amount} has more than ${decimals} decimals. Round it, or change prices.decimals.`,
    );
  const known = createKnownAmount();
  // Adding 0 turns -0 into 0.
  setAmount(known, value + 0, decimals, lamp === undefined ? Label.None : LABELS[lamp]);
  return known;
}

/** The amount and its lamp's word, laid out for the display. */
export function amountCells(
  amount: KnownAmount,
  display: ResolvedDisplay,
  { decimal }: PricesSettings,
): Uint8Array {
  const { columns, rows } = canvasOf(display);
  const screen = createScreen(columns, rows);
  drawLampWords(screen, amount, lampWords(Buffer.from));
  return screen.cells.map((cell) => (cell === Ascii.Point && decimal === "comma" ? Ascii.Comma : cell));
}

/** What follows the cells in `Request.Amount`. */
export function amountBytes({ value, decimals, label }: KnownAmount): number[] {
  return [decimals, label, ...numberBytes(value + AMOUNT_OFFSET)];
}
