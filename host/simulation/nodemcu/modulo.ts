// NodeMCU's `floor` goes through a 32-bit integer (app/libc/math.c), and its `%` is built on that. Stock
// Lua has no such limit, so each `%` in the code from LFS is sent to a function of api.lua that has.
import type { Prototype } from "../../toolchain/nodemcu/bytecode";

const MODULO_NAME = "%";

/** From lopcodes.h. */
const enum Operation {
  Move = 0,
  LoadConstant = 1,
  GetGlobal = 5,
  Modulo = 16,
  Jump = 22,
  Call = 28,
}

const FIRST_CONSTANT = 256;
const JUMP_BIAS = 131_071;
/** Where `counts` has the number of registers. */
const REGISTERS_AT = 3;

/** `wide` takes the place of the operands B and C together. */
function instruction(operation: Operation, a: number, wide: number): number {
  return (operation | (a << 6) | (wide << 14)) >>> 0;
}

function operands(b: number, c: number): number {
  return (b << 9) | c;
}

function jump(from: number, to: number): number {
  return instruction(Operation.Jump, 0, to - from - 1 + JUMP_BIAS);
}

function load(register: number, operand: number): number {
  return operand < FIRST_CONSTANT
    ? instruction(Operation.Move, register, operands(operand, 0))
    : instruction(Operation.LoadConstant, register, operand - FIRST_CONSTANT);
}

/** Each `%` becomes a jump to a call behind the function's end, so no other jump has to change. */
export function withNodemcuModulo({ counts, code, constants, children }: Prototype): Prototype {
  const original = Array.from({ length: code.length / 4 }, (_, at) => code.readUInt32LE(4 * at));
  const words = [...original];
  const free = counts[REGISTERS_AT];
  original.forEach((word, at) => {
    if ((word & 0x3f) !== Operation.Modulo) return;
    words[at] = jump(at, words.length);
    words.push(
      instruction(Operation.GetGlobal, free, constants.length),
      load(free + 1, word >>> 23),
      load(free + 2, (word >>> 14) & 0x1ff),
      instruction(Operation.Call, free, operands(3, 2)),
      instruction(Operation.Move, (word >>> 6) & 0xff, operands(free, 0)),
    );
    words.push(jump(words.length, at + 1));
  });
  return {
    counts: Buffer.from(counts.with(REGISTERS_AT, free + 3)),
    // Lua loads only a function that ends in a return.
    code: Buffer.from(Uint32Array.from([...words, original.at(-1)!]).buffer),
    constants: [...constants, MODULO_NAME],
    children: children.map(withNodemcuModulo),
  };
}
