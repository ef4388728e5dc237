// Actions for the Horter's language. Silence ends a transmission, and with it the detour.
import { moveTo } from "../terminal/cursor";
import { clearScreen } from "../terminal/editing";
import type { Terminal } from "../terminal/terminal";
import { detour } from "../decoder";
import { Mode, type Decoder } from "../decoder-state";
import { numberAt } from "./flow";

/** Looks at a transmission's first byte, and leaves it to be read again. */
export function beginTransmission(terminal: Terminal, clears: number, decoder: Decoder): void {
  if (clears === 1) clearScreen(terminal);
  decoder.next = decoder.at;
  detour(decoder, Mode.Addressed);
}

/** `\GO:row,column`. */
export function goTo(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveTo(terminal, numberAt(decoder, 7), numberAt(decoder, 4));
}
