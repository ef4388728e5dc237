// One buffer is one transmission, from offset 0. Commands are chained with nothing between them,
// and `text` or `endCommands` closes a chain. A transmission that starts with text clears the display.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { byteAt, EncodeError, put1, put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { putTwoDigits } from "../../screen/digits";
import { isArgument, isFlag, isText, lacksRange, putText, requiring } from "../common/encoding";

export const TRANSMISSION_BYTES = 255;
export const LCD_TYPES = 13;
/** `\CR:FLASH` and `\GO:rr,cc`. */
const LONGEST_COMMAND_BYTES = 9;

export const enum Cursor {
  Off,
  On,
  Flashing,
}

export const enum Parity {
  None = 0x4e,
  Even = 0x45,
  Odd = 0x4f,
}

/** An address as it goes on the bus, without the read/write bit. */
export type SevenBitAddress = number & { readonly sevenBits: true };

/** The manual's 0x60 to 0x6E include the write bit. Takes either form. */
export function busAddress(address: number): SevenBitAddress | EncodeError {
  if (isArgument(address, 0x30, 0x37)) return address as SevenBitAddress;
  const isWriteAddress = isArgument(address, 0x60, 0x6e) && address % 2 === 0;
  return isWriteAddress ? (quotient(address, 2) as SevenBitAddress) : EncodeError.BadArgument;
}

/** Nothing may follow a configuration, and only a configuration starts with `\S`. */
function extend(out: Bytes, at: number, count: number): number {
  if (at > 1 && byteAt(out, 1) === Ascii.S && byteAt(out, 0) === Ascii.Backslash)
    return EncodeError.BadArgument;
  return at + count > TRANSMISSION_BYTES && at >= 0 ? EncodeError.NoRoom : reserve(out, at, count);
}

/** Writes `\XY:`, if the argument will fit after it. */
function begin(out: Bytes, at: number, x: number, y: number, argumentBytes: number): number {
  return put4(out, extend(out, at, 4 + argumentBytes), Ascii.Backslash, x, y, Ascii.Colon);
}

function toggle(out: Bytes, at: number, x: number, y: number, on: boolean): number {
  if (!isFlag(on)) return EncodeError.BadArgument;
  return on
    ? put2(out, begin(out, at, x, y, 2), Ascii.O, Ascii.N)
    : put3(out, begin(out, at, x, y, 3), Ascii.O, Ascii.F, Ascii.F);
}

/** `\DI`. Off hides the text, and keeps it. */
export function setDisplay(out: Bytes, at: number, on: boolean): number {
  return toggle(out, at, Ascii.D, Ascii.I, on);
}

/** `\BL`. */
export function setBacklight(out: Bytes, at: number, on: boolean): number {
  return toggle(out, at, Ascii.B, Ascii.L, on);
}

/** `\CR:OFF`, `\CR:ON` or `\CR:FLASH`. */
export function setCursor(out: Bytes, at: number, style: Cursor): number {
  if (!isArgument(style, Cursor.Off, Cursor.Flashing)) return EncodeError.BadArgument;
  if (style !== Cursor.Flashing) return toggle(out, at, Ascii.C, Ascii.R, style === Cursor.On);
  return put2(
    out,
    put3(out, begin(out, at, Ascii.C, Ascii.R, 5), Ascii.F, Ascii.L, Ascii.A),
    Ascii.S,
    Ascii.H,
  );
}

/** `\CR:HOME`. */
export function moveHome(out: Bytes, at: number): number {
  return put4(out, begin(out, at, Ascii.C, Ascii.R, 4), Ascii.H, Ascii.O, Ascii.M, Ascii.E);
}

/** `\GO`: column 1 to 40, row 1 to 4. */
export function moveTo(out: Bytes, at: number, column: number, row: number): number {
  if (!isArgument(column, 1, 40) || !isArgument(row, 1, 4)) return EncodeError.BadArgument;
  const start = begin(out, at, Ascii.G, Ascii.O, 5);
  return putTwoDigits(out, put3(out, start, Ascii.Zero, Ascii.Zero + row, Ascii.Comma), column);
}

/** `\CLR`. Also moves the cursor home. */
export function clear(out: Bytes, at: number): number {
  return put4(out, extend(out, at, 4), Ascii.Backslash, Ascii.C, Ascii.L, Ascii.R);
}

/** Text has no backslash. So a backslash without a semicolon after it means that a command is still open. */
function isChainOpen(out: Bytes, at: number): boolean {
  for (let last = at - 1; last >= 0 && last >= at - LONGEST_COMMAND_BYTES; last--) {
    const byte = byteAt(out, last);
    if (byte === Ascii.Backslash || byte === Ascii.Semicolon) return byte === Ascii.Backslash;
  }
  return false;
}

/** Writes the semicolon that is due, if `count` more bytes will fit after it. */
function closeChain(out: Bytes, at: number, count: number): number {
  at = extend(out, at, count);
  return isChainOpen(out, at) ? put1(out, extend(out, at, count + 1), Ascii.Semicolon) : at;
}

/** Ends a transmission. Adds a semicolon after a command, and nothing after text. */
export function endCommands(out: Bytes, at: number): number {
  return closeChain(out, at, 0);
}

/** Writes `source` from `from` up to `end` at the cursor. Refuses a backslash, which has no escape. */
export function text(out: Bytes, at: number, source: Bytes, from: number, end: number): number {
  if (!isText(source, from, end) || !lacksRange(source, from, end, Ascii.Backslash, Ascii.Backslash))
    return EncodeError.BadArgument;
  return putText(out, closeChain(out, at, end - from), source, from, end);
}

function beginConfiguration(out: Bytes, at: number, argumentBytes: number): number {
  return begin(out, requiring(at <= 0, at), Ascii.S, Ascii.E, argumentBytes);
}

function isBaud(baud: number): boolean {
  return (
    baud === 300 ||
    baud === 1200 ||
    baud === 2400 ||
    baud === 9600 ||
    baud === 19200 ||
    baud === 38400 ||
    baud === 57600
  );
}

/** `\SE:COM`, alone in its transmission. Writes the display's stored settings and resets it. */
export function configurePort(out: Bytes, at: number, baud: number, parity: Parity): number {
  if (!isBaud(baud) || (parity !== Parity.None && parity !== Parity.Even && parity !== Parity.Odd))
    return EncodeError.BadArgument;
  let end = put4(out, beginConfiguration(out, at, 15), Ascii.C, Ascii.O, Ascii.M, Ascii.Comma);
  end = put3(
    out,
    putTwoDigits(out, end, quotient(baud, 1000)),
    Ascii.Zero + (quotient(baud, 100) % 10),
    Ascii.Zero,
    Ascii.Zero,
  );
  return put3(out, put3(out, end, Ascii.Comma, Ascii.Eight, Ascii.Comma), parity, Ascii.Comma, Ascii.One);
}

/** `\SE:LCD`, type 1 to 13, alone in its transmission. Writes the stored settings and resets the display. */
export function configureLcd(out: Bytes, at: number, type: number): number {
  if (!isArgument(type, 1, LCD_TYPES)) return EncodeError.BadArgument;
  return putTwoDigits(
    out,
    put4(out, beginConfiguration(out, at, 6), Ascii.L, Ascii.C, Ascii.D, Ascii.Comma),
    type,
  );
}
