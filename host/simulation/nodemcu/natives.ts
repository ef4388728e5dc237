import type { LuaValue } from "../../toolchain/nodemcu/interpreters";

/** NodeMCU's functions by name, such as `uart.write`. Each checks what it is given. */
export type Natives = Record<string, (...values: never[]) => LuaValue | void>;

/** Thrown by a function that never returns, so that the watchdog restarts the board. */
export class Hang extends Error {}

export function isByte(value: LuaValue): value is number {
  return typeof value === "number" && value === (value & 0xff);
}
