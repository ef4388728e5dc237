import { PolebridgeError } from "../../errors";
import type { LuaValue } from "../../build/nodemcu/interpreters";

/** NodeMCU's functions by name, such as `uart.write`. Each checks what it is given. */
export type Natives = Record<string, (...values: never[]) => LuaValue | void>;

export function demand(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new PolebridgeError("BUILD_FAILED", `The firmware misused the board: ${fault}.`);
}

export function isByte(value: LuaValue): value is number {
  return typeof value === "number" && value === (value & 0xff);
}
