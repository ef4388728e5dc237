// The instructions for each operator, and for the primitives of shared/base/arithmetic and shared/base/bytes/memory.
// Each takes its operands in registers and leaves its result in `to`, which it writes only after reading both.

type Operation = (to: string, a: string, b: string) => string[];
type WithConstant = (to: string, a: string, constant: number, canBeNegative: boolean) => string[] | undefined;

function log2(value: number): number | undefined {
  return value > 0 && (value & (value - 1)) === 0 ? Math.log2(value) : undefined;
}

/** `a` is r0 or a variable, and `b` is r1 or a variable. */
function dividing(result: string): Operation {
  return (to, a, b) => [`movs r0, ${a}`, `movs r1, ${b}`, "bl divide", `movs ${to}, ${result}`];
}

function adding(mnemonic: string): WithConstant {
  return (to, a, constant) => {
    if (constant === 0) return [`movs ${to}, ${a}`];
    if (constant >= 0 && constant < 8 && to !== a) return [`${mnemonic} ${to}, ${a}, #${constant}`];
    return constant >= 0 && constant < 256
      ? [`movs ${to}, ${a}`, `${mnemonic} ${to}, #${constant}`]
      : undefined;
  };
}

/** For an instruction that puts its result in place of its first operand. */
function inPlace(mnemonic: string): Operation {
  return (to, a, b) => [`movs r0, ${a}`, `${mnemonic} r0, ${b}`, `movs ${to}, r0`];
}

function shifting(mnemonic: string): WithConstant {
  return (to, a, bits) => (bits > 0 ? [`${mnemonic} ${to}, ${a}, #${bits}`] : undefined);
}

export const OPERATIONS: Record<string, Operation> = {
  "+": (to, a, b) => [`adds ${to}, ${a}, ${b}`],
  "-": (to, a, b) => [`subs ${to}, ${a}, ${b}`],
  "*": inPlace("muls"),
  boundedProduct: inPlace("muls"),
  "%": dividing("r1"),
  quotient: dividing("r0"),
  shiftRight: inPlace("asrs"),
  exclusiveOr: inPlace("eors"),
  // Lua has no bit operators, so the linter keeps these to code that is only ever compiled.
  "&": inPlace("ands"),
  "|": inPlace("orrs"),
  "^": inPlace("eors"),
  "<<": inPlace("lsls"),
  ">>": inPlace("asrs"),
  ">>>": inPlace("lsrs"),
  // Times are left to run over, since a difference looks at their low 29 bits only. `add` sets no flag,
  // so the emulated core can tell this from a sum that overflows.
  afterUs: (to, a, b) => [`movs r0, ${a}`, `add r0, ${b}`, `movs ${to}, r0`],
  untilUs: (to, a, b) => [`negs r1, ${b}`, `add r1, ${a}`, `lsls ${to}, r1, #3`, `asrs ${to}, ${to}, #3`],
  peek: (to, a, b) => [`adds ${to}, ${a}, ${b}`, `ldrb ${to}, [${to}, #0]`],
  peekWord: (to, a, b) => [`adds ${to}, ${a}, ${b}`, `ldr ${to}, [${to}, #0]`],
  // A buffer or an array is its length, then its contents.
  byteAt: (to, a, b) => [`adds ${to}, ${a}, ${b}`, `ldrb ${to}, [${to}, #4]`],
  "[]": (to, a, b) => [`lsls r1, ${b}, #2`, `adds ${to}, ${a}, r1`, `ldr ${to}, [${to}, #4]`],
};

export const OPERATIONS_WITH_CONSTANT: Record<string, WithConstant | undefined> = {
  "+": adding("adds"),
  "-": adding("subs"),
  "*": (to, a, constant) =>
    log2(constant) === undefined ? undefined : [`lsls ${to}, ${a}, #${log2(constant)}`],
  "%": (to, a, constant, canBeNegative) => {
    const bits = log2(constant);
    if (bits === undefined || canBeNegative) return undefined;
    return bits === 0
      ? [`movs ${to}, #0`]
      : [`lsls ${to}, ${a}, #${32 - bits}`, `lsrs ${to}, ${to}, #${32 - bits}`];
  },
  shiftRight: shifting("asrs"),
  "<<": shifting("lsls"),
  ">>": shifting("asrs"),
  ">>>": shifting("lsrs"),
  byteAt: (to, a, at) => (at >= 0 && at < 28 ? [`ldrb ${to}, [${a}, #${4 + at}]`] : undefined),
  "[]": (to, a, index) => (index >= 0 && index < 31 ? [`ldr ${to}, [${a}, #${4 + 4 * index}]`] : undefined),
};

export const UNARY_OPERATIONS: Record<string, (to: string, a: string) => string[]> = {
  sizeOf: (to, a) => [`ldr ${to}, [${a}, #0]`],
  offsetOf: (to, a) => ["mov r1, r8", `subs ${to}, ${a}, r1`, `adds ${to}, #4`],
  ramAddressOf: (to, a) => [`adds ${to}, ${a}, #4`],
};

/** The primitives that take nothing and give nothing. */
export const INSTRUCTIONS: Record<string, string[]> = {
  waitForEvent: ["wfe"],
  synchronize: ["dsb", "isb"],
};

/** Reading a register can change it, as reading a FIFO does. */
const PRIMITIVES_WITH_EFFECTS = [
  "setByte",
  "readRegister",
  "writeRegister",
  "callAddress",
  ...Object.keys(INSTRUCTIONS),
];

export function isPurePrimitive(name: string): boolean {
  return Object.hasOwn(OPERATIONS, name) || Object.hasOwn(UNARY_OPERATIONS, name);
}

/** Calls of these are compiled in place. */
export function isPrimitive(name: string): boolean {
  return isPurePrimitive(name) || PRIMITIVES_WITH_EFFECTS.includes(name);
}

/** `negated` holds where the operator does not, and `mirrored` is the same with the sides swapped. */
export const COMPARISONS: Record<string, { condition: string; negated: string; mirrored: string }> = {
  "===": { condition: "eq", negated: "!==", mirrored: "===" },
  "!==": { condition: "ne", negated: "===", mirrored: "!==" },
  "<": { condition: "lt", negated: ">=", mirrored: ">" },
  "<=": { condition: "le", negated: ">", mirrored: ">=" },
  ">": { condition: "gt", negated: "<=", mirrored: "<" },
  ">=": { condition: "ge", negated: "<", mirrored: "<=" },
};
