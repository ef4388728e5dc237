// Assembles the ARMv6-M instructions that the runtime and the compiler use, in GNU syntax.

/** Operands: `r` a low register, `R` any other, `S` sp, `M` msp, `#` a number, `@` a label, `{` a register list. */
type Encode = (operands: number[]) => number | number[];
type Labels = Record<string, number>;

/** Each is next to its opposite. */
export const CONDITIONS = [
  "eq",
  "ne",
  "cs",
  "cc",
  "mi",
  "pl",
  "vs",
  "vc",
  "hi",
  "ls",
  "ge",
  "lt",
  "gt",
  "le",
];
const REGISTER_NAMES: Labels = { sp: 13, lr: 14, pc: 15 };

export function opposite(condition: string): string {
  return CONDITIONS[CONDITIONS.indexOf(condition) ^ 1];
}

function unsigned(value: number, bits: number): number {
  if (!Number.isInteger(value) || value < 0 || value >= 1 << bits)
    throw new Error(`${value} does not fit ${bits} bits`);
  return value;
}

function signed(value: number, bits: number): number {
  return unsigned(value + (1 << (bits - 1)), bits) ^ (1 << (bits - 1));
}

function twoLow(opcode: number): Encode {
  return ([d, m]) => opcode | (m << 3) | d;
}

/** The third operand is a register, or a number of so many bits once divided by `scale`. */
function three(opcode: number, bits = 3, scale = 1): Encode {
  return ([d, n, m]) => opcode | (unsigned(m / scale, bits) << 6) | (n << 3) | d;
}

/** A count of 0 would mean 32. */
function shiftingRight(opcode: number): Encode {
  return (operands) => {
    unsigned(operands[2] - 1, 5);
    return three(opcode, 5)(operands);
  };
}

function withByte(opcode: number, scale = 1): Encode {
  return (operands) => opcode | (operands[0] << 8) | unsigned(operands.at(-1)! / scale, 8);
}

function anyRegisters(opcode: number): Encode {
  return ([d, m]) => opcode | ((d & 8) << 4) | (m << 3) | (d & 7);
}

/** `high` is the one register beyond r7 that the list may have. */
function stack(opcode: number, high: number): Encode {
  return ([list]) => opcode | unsigned(list & ~(1 << high), 8) | (((list >> high) & 1) << 8);
}

const FORMS: Record<string, Encode> = {
  "movs rr": twoLow(0x0000),
  "lsls rr#": three(0x0000, 5),
  "lsrs rr#": shiftingRight(0x0800),
  "asrs rr#": shiftingRight(0x1000),
  "adds rrr": three(0x1800),
  "subs rrr": three(0x1a00),
  "adds rr#": three(0x1c00),
  "subs rr#": three(0x1e00),
  "movs r#": withByte(0x2000),
  "cmp r#": withByte(0x2800),
  "adds r#": withByte(0x3000),
  "subs r#": withByte(0x3800),
  "ands rr": twoLow(0x4000),
  "eors rr": twoLow(0x4040),
  "lsls rr": twoLow(0x4080),
  "lsrs rr": twoLow(0x40c0),
  "asrs rr": twoLow(0x4100),
  "sbcs rr": twoLow(0x4180),
  "negs rr": twoLow(0x4240),
  "cmp rr": twoLow(0x4280),
  "orrs rr": twoLow(0x4300),
  "muls rr": twoLow(0x4340),
  "mvns rr": twoLow(0x43c0),
  "add rr": anyRegisters(0x4400),
  "add rR": anyRegisters(0x4400),
  "mov rR": anyRegisters(0x4600),
  "mov Rr": anyRegisters(0x4600),
  "mov rS": anyRegisters(0x4600),
  "mov Sr": anyRegisters(0x4600),
  "bx r": ([m]) => 0x4700 | (m << 3),
  "bx R": ([m]) => 0x4700 | (m << 3),
  "blx R": ([m]) => 0x4780 | (m << 3),
  "blx r": ([m]) => 0x4780 | (m << 3),
  // The distance counts from the instruction's own word, so one in a word's second half is a halfword short.
  "ldr r@": ([d, offset]) => 0x4800 | (d << 8) | unsigned(Math.ceil(offset / 2), 8),
  "ldr rr": twoLow(0x6800),
  "str rr#": three(0x6000, 5, 4),
  "ldr rr#": three(0x6800, 5, 4),
  "strb rr#": three(0x7000, 5),
  "ldrb rr#": three(0x7800, 5),
  "strh rr#": three(0x8000, 5, 2),
  "ldrh rr#": three(0x8800, 5, 2),
  "str rS#": withByte(0x9000, 4),
  "ldr rS#": withByte(0x9800, 4),
  "add S#": ([, bytes]) => 0xb000 | unsigned(bytes / 4, 7),
  "sub S#": ([, bytes]) => 0xb080 | unsigned(bytes / 4, 7),
  "push {": stack(0xb400, REGISTER_NAMES.lr),
  "pop {": stack(0xbc00, REGISTER_NAMES.pc),
  "wfe ": () => 0xbf20,
  "dsb ": () => [0xf3bf, 0x8f4f],
  "isb ": () => [0xf3bf, 0x8f6f],
  "msr Mr": ([, n]) => [0xf380 | n, 0x8808],
  ".word #": ([word]) => [word & 0xffff, word >>> 16],
  "b @": ([offset]) => 0xe000 | signed(offset, 11),
  "bl @": ([offset]) => [0xf000 | (signed(offset, 22) >> 11), 0xf800 | (offset & 0x7ff)],
};
CONDITIONS.forEach(
  (name, code) => (FORMS[`b${name} @`] = ([offset]) => 0xd000 | (code << 8) | signed(offset, 8)),
);

function register(name: string): number | undefined {
  return /^r\d+$/.test(name) ? Number(name.slice(1)) : REGISTER_NAMES[name];
}

function registerList(text: string): number {
  let list = 0;
  for (const range of text.slice(1, -1).split(/,\s*/)) {
    const [first, last = first] = range.split("-").map((name) => register(name)!);
    for (let number = first; number <= last; number++) list |= 1 << number;
  }
  return list;
}

function addressOf(label: string, labels: Labels): number {
  if (!Object.hasOwn(labels, label)) throw new Error(`there is no label ${label}`);
  return labels[label];
}

function operand(text: string, address: number, labels: Labels): [string, number] {
  const number = register(text);
  if (typeof number === "number") return [number < 8 ? "r" : text === "sp" ? "S" : "R", number];
  if (text === "msp") return ["M", 0];
  const [, shift, label] = /^#:lower(0|8)_\d+:(.+)/.exec(text) ?? [];
  if (label) return ["#", (addressOf(label, labels) >> Number(shift)) & 0xff];
  if (text.startsWith("#")) return ["#", Number(text.slice(1))];
  if (text.startsWith("{")) return ["{", registerList(text)];
  return ["@", (addressOf(text, labels) - address - 4) / 2];
}

function encode(line: string, address: number, labels: Labels): number[] {
  if (line === ".balign 4") return address % 4 === 0 ? [] : [0x46c0];
  const [mnemonic, ...texts] = line.match(/\{[^}]*\}|[^\s,[\]]+/g)!;
  try {
    const operands = texts.map((text) => operand(text, address, labels));
    const form = FORMS[`${mnemonic} ${operands.map(([kind]) => kind).join("")}`];
    if (!form) throw new Error("this form is not known");
    return [form(operands.map(([, value]) => value))].flat();
  } catch (error) {
    throw new Error(`Cannot assemble "${line}": ${(error as Error).message}`, { cause: error });
  }
}

function isCall(line: string): boolean {
  return /^bl\s/.test(line);
}

function bytesOf(line: string, address: number): number {
  if (line === ".balign 4") return address % 4;
  return /^(bl|dsb|isb|msr|\.word)(\s|$)/.test(line) ? 4 : 2;
}

function define(labels: Labels, label: string, address: number): void {
  if (Object.hasOwn(labels, label)) throw new Error(`The label ${label} is defined twice`);
  labels[label] = address;
}

function locate(lines: string[]): { addresses: number[]; labels: Labels } {
  const labels: Labels = {};
  let next = 0;
  const addresses = lines.map((line) => {
    const address = next;
    if (line.endsWith(":")) define(labels, line.slice(0, -1), address);
    else next += bytesOf(line, address);
    return address;
  });
  return { addresses, labels };
}

/**
 * A conditional branch reaches 256 bytes. One that needs more jumps over a plain branch instead. That
 * reaches 2048, and beyond it becomes a call, which is safe as every compiled function has saved lr.
 */
function lengthenBranches(lines: string[]): string[] {
  const { addresses, labels } = locate(lines);
  const lengthened = lines.flatMap((line, index) => {
    const [, condition, label] = /^b(\w\w|)\s+(\S+)$/.exec(line) ?? [];
    const distance = labels[label] - addresses[index] - 4;
    if (condition === "" && (distance < -2048 || distance > 2046)) return [`bl ${label}`];
    if (!CONDITIONS.includes(condition) || !(distance < -256 || distance > 254)) return [line];
    const over = `.Lover${lines.length}_${index}`;
    return [`b${opposite(condition)} ${over}`, `b ${label}`, `${over}:`];
  });
  return lengthened.every((line, index) => line === lines[index]) ? lines : lengthenBranches(lengthened);
}

/** Puts a number in place of each `#NAME`. */
export function fillIn(source: string, constants: Record<string, number>): string {
  return source.replace(/#([A-Z][A-Z_\d]*)/g, (_, name: string) => `#${constants[name]}`);
}

export interface Assembly {
  code: Uint8Array;
  labels: Labels;
  /** From the address of each `bl` to that of its target. */
  calls: Map<number, number>;
  listing: string;
}

export function assemble(source: string): Assembly {
  const lines = lengthenBranches(
    source
      .split("\n")
      .map((line) => line.replace(/@.*/, "").trim())
      .filter((line) => line !== ""),
  );
  const { addresses, labels } = locate(lines);
  const halfwords = lines.flatMap((line, index) =>
    line.endsWith(":") ? [] : encode(line, addresses[index], labels),
  );
  return {
    code: Uint8Array.from(halfwords.flatMap((halfword) => [halfword & 0xff, halfword >> 8])),
    labels,
    calls: new Map(
      lines.flatMap((line, index) =>
        isCall(line) ? [[addresses[index], labels[line.slice(2).trim()]]] : [],
      ),
    ),
    listing: lines.join("\n"),
  };
}
