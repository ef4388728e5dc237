// Actions for a till that clears an LED display and then sends the digits alone. Nothing frames such a
// number, so it counts only if it follows the clear directly and nothing foreign stands in it.
import { Ascii } from "../../base/ascii";
import { fillBytes, setByte } from "../../base/bytes/index";
import { beginChange, type Terminal } from "../terminal/terminal";
import { BareDigits, type Decoder, type Figures } from "../decoder-state";
import { AMOUNT_CELLS, awaitBareDigits, blankNumber, finishNumber } from "./cd109";
import { argumentAt, countUnknown } from "./flow";

function hasBareNumber(figures: Figures): boolean {
  return figures.bareDigits === BareDigits.Arriving || figures.bareDigits === BareDigits.Padded;
}

export function refuseBareDigits(terminal: Terminal, value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  countUnknown(terminal, value, decoder);
  if (hasBareNumber(figures)) blankNumber(terminal, value, decoder);
  if (figures.bareDigits !== BareDigits.Never) figures.bareDigits = BareDigits.Refused;
}

/** A digit, a mark, a sign or a space. */
export function writeBareDigit(terminal: Terminal, value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  const byte = argumentAt(decoder, 0);
  if (byte === Ascii.Space) {
    if (hasBareNumber(figures)) figures.bareDigits = BareDigits.Padded;
    return;
  }
  if (figures.bareDigits === BareDigits.Never || figures.bareDigits === BareDigits.Refused) return;
  // After a command that is not known, digits may be its arguments.
  if (figures.bareDigits === BareDigits.Padded || decoder.faults.unknownBytes !== figures.unknownBefore)
    return refuseBareDigits(terminal, value, decoder);
  if (figures.bareDigits === BareDigits.Awaited) {
    beginChange(terminal, 0);
    figures.length = 0;
    figures.bareDigits = BareDigits.Arriving;
  }
  if (figures.length === AMOUNT_CELLS) fillBytes(figures.amount, 0, AMOUNT_CELLS, Ascii.Minus);
  else {
    setByte(figures.amount, figures.length, byte);
    figures.length++;
  }
  finishNumber(terminal, figures, decoder);
  // As in mid-row, since only a silence or CR shows that this digit was the last.
  terminal.writtenEnd = figures.length;
}

export function endBareDigits(terminal: Terminal, _value: number, decoder: Decoder): void {
  const figures = decoder.figures!;
  if (!hasBareNumber(figures)) return;
  awaitBareDigits(figures, decoder);
  terminal.writtenEnd = terminal.size;
}
