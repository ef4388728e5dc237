// An amount that the product knows travels as a number, so that no display has to read it back from text.
import { Currency, Label, Thanks } from "./lamps";

export const enum AmountState {
  /** Nothing is known. If the screen has an amount, only its text can tell. */
  InText,
  /** The same, but the start of the text may be missing. */
  InTail,
  /** The text is partly that of the screen before. */
  InSplicedText,
  /** The text was received in the wrong format. */
  InGarbledText,
  /** The screen has no amount, whatever digits its text has. */
  None,
  Known,
}

export interface KnownAmount {
  state: AmountState;
  /** In units of its last digit: -12.50 is -1250 with two decimals. Nine digits at most. */
  value: number;
  decimals: number;
  /** These two count only beside a known amount. */
  label: Label;
  currency: Currency;
  thanks: Thanks;
}

export function createKnownAmount(): KnownAmount {
  return {
    state: AmountState.InText,
    value: 0,
    decimals: 0,
    label: Label.None,
    currency: Currency.None,
    thanks: Thanks.Off,
  };
}

/** Lights no lamp but the label's. */
export function setAmount(amount: KnownAmount, value: number, decimals: number, label: Label): void {
  amount.state = AmountState.Known;
  amount.value = value;
  amount.decimals = decimals;
  amount.label = label;
  amount.currency = Currency.None;
  amount.thanks = Thanks.Off;
}

/** Of a screen that has no `source`, nothing is known. */
export function copyAmount(target: KnownAmount, source: KnownAmount | undefined): void {
  target.state = AmountState.InText;
  if (source === undefined) return;
  setAmount(target, source.value, source.decimals, source.label);
  target.state = source.state;
  target.currency = source.currency;
  target.thanks = source.thanks;
}
