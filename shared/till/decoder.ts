// Turns a till's bytes into changes of a terminal. A dialect is data: grammars that the host has
// compiled, whose tokens name the actions of this folder.
import { Ascii } from "../base/ascii";
import {
  byteAt,
  copyBytes,
  createBytes,
  matchToken,
  sizeOf,
  TOKEN_LIMIT,
  tokenEnd,
  tokenKind,
  tokenValue,
} from "../base/bytes/index";
import { createEffects } from "./effects/effect";
import { checkParity } from "./parity";
import { createTerminal, NO_CELL } from "./terminal/terminal";
import { Mode, type Decoder, type DialectPlan } from "./decoder-state";

/** Keeps a slice of work short, however dense the commands. */
const COMMANDS_A_SLICE = 3;
/** The CDP's version reply is the longest. */
const REPLY_BYTES = COMMANDS_A_SLICE * 8;

export function createDecoder(plan: DialectPlan): Decoder {
  const decoder: Decoder = {
    next: 0,
    at: 0,
    length: 0,
    input: createBytes(plan.inputBytes),
    grammar: plan.grammars[plan.firstMode],
    grammarMode: plan.firstMode,
    terminal: createTerminal(plan.columns, plan.rows, plan.strictWrap),
    plan,
    before: undefined,
    listener: undefined,
    alsoToPrinter: false,
    // The second byte of a Shift JIS character gives two cells.
    text: createBytes(TOKEN_LIMIT + 1),
    glyphs: createBytes(256),
    nowUs: 0,
    mode: plan.firstMode,
    payloadBytes: 0,
    glyphsLeft: 0,
    attention: plan.attention,
    previousCommand: -1,
    sendsCommands: false,
    mayStayAtPrinter: plan.hasPrinter,
    isIbmMode: false,
    firstRowLetter: Ascii.A,
    lineEnd: 0,
    openRow: NO_CELL,
    leadByte: -1,
    parityCheck: undefined,
    replies: { length: 0, bytes: createBytes(REPLY_BYTES) },
    printed: { length: 0, bytes: createBytes(plan.hasPrinter ? COMMANDS_A_SLICE * TOKEN_LIMIT : 0) },
    effects: createEffects(),
    lcd: undefined,
    figures: undefined,
    field: undefined,
    faults: { unknownBytes: 0, timeouts: 0, overflows: 0 },
  };
  decoder.terminal.mode = plan.scrollMode;
  copyBytes(decoder.glyphs, 0, plan.glyphs, 0, 256);
  for (let i = 0; i < plan.features.length; i++) plan.features[i](decoder);
  return decoder;
}

export function detour(decoder: Decoder, mode: Mode): void {
  decoder.grammar = decoder.plan.grammars[mode];
  decoder.grammarMode = mode;
}

export function isOnDetour(decoder: Decoder): boolean {
  return decoder.grammarMode !== decoder.mode;
}

/** Hands the current command, unchanged, to the printer if there is one. */
export function forward(decoder: Decoder): void {
  const printed = decoder.printed;
  const count = decoder.next - decoder.at;
  if (printed.length + count > sizeOf(printed.bytes)) return;
  copyBytes(printed.bytes, printed.length, decoder.input, decoder.at, count);
  printed.length += count;
}

export function act(decoder: Decoder, match: number): void {
  decoder.plan.actions[tokenKind(match)](decoder.terminal, tokenValue(match), decoder);
}

/** What follows a whole command is no tail of a screen. */
function noteWhole(decoder: Decoder): void {
  if (decoder.terminal.tailEnd === 0) decoder.terminal.tailEnd = NO_CELL;
  if (decoder.previousCommand < Ascii.Space) decoder.sendsCommands = true;
}

function run(decoder: Decoder, match: number): void {
  decoder.at = decoder.next;
  decoder.next = tokenEnd(match);
  if (decoder.before !== undefined) decoder.before(decoder);
  const unknownBytes = decoder.faults.unknownBytes;
  const isRead = decoder.grammarMode !== Mode.Discarding;
  act(decoder, match);
  const listener = decoder.listener;
  if (listener !== undefined) listener.hear(listener, tokenKind(match));
  if (decoder.parityCheck !== undefined)
    checkParity(decoder.parityCheck, decoder.input, decoder.at, decoder.next);
  decoder.previousCommand = byteAt(decoder.input, decoder.at);
  if (isRead && decoder.next > decoder.at && decoder.faults.unknownBytes === unknownBytes) noteWhole(decoder);
  if (decoder.alsoToPrinter) forward(decoder);
}

function hasUnreadInput(decoder: Decoder): boolean {
  return decoder.next < decoder.length;
}

function isStrandedAtPrinter(decoder: Decoder): boolean {
  return (
    !decoder.mayStayAtPrinter && (decoder.mode === Mode.Printer || decoder.mode === Mode.PrinterUntilEscS)
  );
}

/**
 * After lost bytes, a silence does not show that the next text starts a screen: a loose plug makes silences too.
 * But a till that sends nothing but text must not be ignored for ever.
 */
function awaitsCommand(decoder: Decoder): boolean {
  return decoder.grammarMode === Mode.Discarding && decoder.sendsCommands;
}

/** Whether it is in the middle of something that a long silence should end. */
export function isExpecting(decoder: Decoder): boolean {
  return (
    hasUnreadInput(decoder) ||
    (isOnDetour(decoder) && !awaitsCommand(decoder)) ||
    isStrandedAtPrinter(decoder)
  );
}

function matchNext(decoder: Decoder): number {
  return matchToken(decoder.grammar, decoder.input, decoder.next, decoder.length);
}

/** Runs a few commands. Returns false once it can do no more without further input. */
export function decodeSlice(decoder: Decoder): boolean {
  for (let left = COMMANDS_A_SLICE; hasUnreadInput(decoder); left--) {
    if (left === 0) return true;
    const match = matchNext(decoder);
    if (match > 0) run(decoder, match);
    else if (decoder.length - decoder.next < TOKEN_LIMIT) return false;
    else {
      run(decoder, -match);
      if (decoder.next - decoder.at === TOKEN_LIMIT) detour(decoder, Mode.Discarding);
    }
  }
  decoder.next = decoder.length = 0;
  return false;
}

/** Ends a command whose rest never came, as if a wrong byte had. */
export function abandonCommand(decoder: Decoder): void {
  if (hasUnreadInput(decoder)) {
    // The silence shows that the next text is not the rest of this screen.
    if (decoder.terminal.tailEnd === 0) decoder.terminal.tailEnd = NO_CELL;
    return run(decoder, -matchNext(decoder));
  }
  if (isStrandedAtPrinter(decoder)) decoder.mode = Mode.Commands;
  decoder.glyphsLeft = 0;
  if (!awaitsCommand(decoder)) detour(decoder, decoder.mode);
}

/** Moves unread input to the front, and returns whether `count` more bytes fit behind it. */
export function makeRoom(decoder: Decoder, count: number): boolean {
  decoder.length -= decoder.next;
  copyBytes(decoder.input, 0, decoder.input, decoder.next, decoder.length);
  decoder.next = 0;
  return decoder.length + count <= sizeOf(decoder.input);
}
