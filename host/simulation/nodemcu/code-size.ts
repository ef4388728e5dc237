// What a compiled function takes of an ESP8266's heap. heap.lua does the same for all other objects.
import { familyOf, readDump, stringsOf } from "../../toolchain/nodemcu/bytecode";
import { luaString } from "../../toolchain/nodemcu/lua-string";
import { demand } from "../demand";

const PROTOTYPE_BYTES = 72;
const VALUE_BYTES = 12;
const POINTER_BYTES = 4;
/** NodeMCU allows 50 local variables, where the reference implementation allows 200. */
const MOST_REGISTERS = 50;

/** As Lua source: the strings of a function and of all within it. */
export function listStrings(dump: string): string {
  return `{ ${stringsOf(readDump(dump)).map(luaString).join()} }`;
}

/** As Lua source: the sizes of the blocks that compiling the function has allocated, and its strings. */
export function describeCode(dump: string): string {
  const blocks = familyOf(readDump(dump)).flatMap(({ counts, code, constants, children }) => {
    demand(counts[3] <= MOST_REGISTERS, "a function has more local variables than NodeMCU allows");
    return [PROTOTYPE_BYTES, code.length, VALUE_BYTES * constants.length, POINTER_BYTES * children.length];
  });
  return `return { ${blocks.join()} }, ${listStrings(dump)}`;
}
