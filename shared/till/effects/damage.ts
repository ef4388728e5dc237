// Tells a display of digits when a screen may not be what the till meant. Such a display shows a number
// without the text around it, so a shopper cannot see the damage.
import { Ascii } from "../../base/ascii";
import { byteAt } from "../../base/bytes/index";
import { AmountState, createKnownAmount } from "../../screen/known-amount";
import { ScrollMode } from "../../screen/scroll-mode";
import type { Decoder } from "../decoder-state";
import { createParityCheck, hasParityBit } from "../parity";
import { hasTail, NO_CELL, type Terminal } from "../terminal/terminal";
import { addEffect, startEffect } from "./effect";

/** A till that clears its screen first may fill it by chance, so it must have done that this many times in a row. */
const PROVING_REDRAWS = 3;

/** A redraw that ends one cell early has lost a byte, if this till always fills its screen. */
function noteLostByte(terminal: Terminal): void {
  if (terminal.writtenEnd === 0) return;
  const isRedraw = terminal.firstChange === 0 && !terminal.isPatch && terminal.mode === ScrollMode.Overwrite;
  const alwaysFills = terminal.fullRedraws >= (terminal.erasedEnd > 0 ? PROVING_REDRAWS : 1);
  if (isRedraw && alwaysFills && terminal.writtenEnd === terminal.size - 1)
    terminal.splicedAt = terminal.writtenEnd;
  if (!isRedraw || terminal.writtenEnd < terminal.size) terminal.fullRedraws = 0;
  else if (terminal.fullRedraws < PROVING_REDRAWS) terminal.fullRedraws++;
}

/** "Milk" starts a word, but "ilk" and "ILK" may be the end of one. */
function startsWithWord(terminal: Terminal): boolean {
  const first = byteAt(terminal.cells, 0);
  return first >= Ascii.A && first <= Ascii.Z && byteAt(terminal.cells, 1) > Ascii.Backtick;
}

function stateOf(decoder: Decoder): AmountState {
  const terminal = decoder.terminal;
  noteLostByte(terminal);
  if (hasParityBit(decoder.parityCheck!)) return AmountState.InGarbledText;
  if (terminal.splicedAt !== NO_CELL) return AmountState.InSplicedText;
  return hasTail(terminal) && !startsWithWord(terminal) ? AmountState.InTail : AmountState.InText;
}

function reportDamage(decoder: Decoder): void {
  decoder.terminal.screen.amount!.state = stateOf(decoder);
}

export function addDamageCheck(decoder: Decoder): void {
  decoder.parityCheck = createParityCheck();
  decoder.terminal.screen.amount = createKnownAmount();
  startEffect(decoder, addEffect(decoder, undefined, reportDamage), 0);
}
