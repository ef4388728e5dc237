// Puts a decoder back as it was at power-on, for `dialect: auto`. The time on its clock stays.
import { Ascii } from "../../base/ascii";
import { fillBytes, sizeOf } from "../../base/bytes/index";
import { AmountState } from "../../screen/known-amount";
import { Currency, Label, Thanks } from "../../screen/lamps";
import { BareDigits, type Decoder, type Figures } from "../decoder-state";
import { restartParityCheck } from "../parity";
import { NO_CELL } from "../terminal/terminal";
import { reset } from "./common";
import { enterMode } from "./flow";

function forgetFigures(figures: Figures): void {
  figures.length = figures.lampNumber = 0;
  figures.label = Label.None;
  figures.currency = Currency.None;
  figures.thanks = Thanks.Off;
  figures.showsClock = figures.lampFirst = figures.isGreeting = false;
  figures.bareDigits = BareDigits.Refused;
}

function forgetModes(decoder: Decoder): void {
  const plan = decoder.plan;
  decoder.next = decoder.length = decoder.glyphsLeft = decoder.lineEnd = 0;
  decoder.previousCommand = -1;
  decoder.openRow = NO_CELL;
  decoder.before = undefined;
  decoder.alsoToPrinter = decoder.isIbmMode = decoder.sendsCommands = false;
  decoder.mayStayAtPrinter = plan.hasPrinter;
  decoder.attention = plan.attention;
  enterMode(decoder.terminal, plan.firstMode, decoder);
}

export function forgetTill(decoder: Decoder): void {
  const terminal = decoder.terminal;
  const effects = decoder.effects;
  forgetModes(decoder);
  terminal.overduePeriods = 0;
  reset(terminal, 0, decoder);
  terminal.erasedEnd = terminal.tailEnd = terminal.fullRedraws = 0;
  if (decoder.parityCheck !== undefined) restartParityCheck(decoder.parityCheck);
  terminal.seam = terminal.firstChange = NO_CELL;
  if (terminal.amount !== undefined) terminal.amount.state = AmountState.InText;
  if (effects.macro !== undefined) effects.macro.effect.on = false;
  if (effects.layers !== undefined) effects.layers.effect.on = false;
  if (decoder.figures !== undefined) forgetFigures(decoder.figures);
  if (decoder.field !== undefined) {
    decoder.field.start = decoder.field.length = 0;
    decoder.field.width = terminal.size;
  }
  if (decoder.lcd !== undefined) {
    decoder.lcd.address = decoder.lcd.shift = 0;
    fillBytes(decoder.lcd.memory, 0, sizeOf(decoder.lcd.memory), Ascii.Space);
  }
}
