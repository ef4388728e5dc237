// Works out which registers each instruction reads and writes, and which still hold a value that is needed.
import { CONDITIONS } from "./assemble";

/** A set of r0 to r7, one bit each. */
export type Registers = number;
export const SCRATCH: Registers = 0x0f;
const RESULT: Registers = 0x01;

/** From a function's label to the registers in which it takes arguments. Any other function may take four. */
export type Signatures = ReadonlyMap<string, Registers>;

/** With two operands, these instructions do not read the first. */
const MOVES = ["movs", "mov", "negs", "mvns"];

export function isLabel(line: string): boolean {
  return line.endsWith(":");
}

export function isReturn(line: string): boolean {
  return line.endsWith("pc}");
}

/** `condition` is empty for a branch that is always taken. */
export function branchOf(line = ""): { condition: string; label: string } | undefined {
  const [, condition, label] = /^b(\w\w|) (\S+)$/.exec(line) ?? [];
  return condition === "" || CONDITIONS.includes(condition) ? { condition, label } : undefined;
}

export function registersIn(text: string): Registers {
  return (text.match(/\br[0-7]\b/g) ?? []).reduce((set, name) => set | (1 << Number(name[1])), 0);
}

export function namesOf(set: Registers): string[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].filter((number) => set & (1 << number)).map((number) => `r${number}`);
}

/** A function's first push and its returns only keep the caller's variables, so those do not count. */
export function accessOf(line: string, signatures?: Signatures): { reads: Registers; writes: Registers } {
  const [mnemonic, first = "", ...others] = line.split(/,? /);
  const all = registersIn(line);
  if (isLabel(line) || branchOf(line)) return { reads: 0, writes: 0 };
  if (isReturn(line)) return { reads: RESULT, writes: 0 };
  if (line.endsWith("lr}")) return { reads: all & SCRATCH, writes: 0 };
  if (mnemonic === "bl" || mnemonic === "blx")
    return { reads: (signatures?.get(first) ?? SCRATCH) | all, writes: SCRATCH };
  if (mnemonic === "pop") return { reads: 0, writes: all };
  if (/^(push|str|cmp)/.test(mnemonic)) return { reads: all, writes: 0 };
  const keepsFirst = others.length === 1 && !MOVES.includes(mnemonic) && !mnemonic.startsWith("ldr");
  return { reads: keepsFirst ? all : registersIn(others.join(" ")), writes: registersIn(first) };
}

/** The lines that can run next after each line. */
export function successorsOf(lines: readonly string[]): number[][] {
  const places = new Map(lines.map((line, at) => [line, at]));
  return lines.map((line, at) => {
    const branch = branchOf(line);
    const onward = isReturn(line) || branch?.condition === "" || at + 1 === lines.length ? [] : [at + 1];
    return branch ? [...onward, places.get(`${branch.label}:`)!] : onward;
  });
}

/** For each line of a function, the registers whose values may be read after it. */
export function liveAfter(lines: readonly string[], signatures: Signatures): Registers[] {
  const accesses = lines.map((line) => accessOf(line, signatures));
  const successors = successorsOf(lines);
  const live = lines.map(() => 0);
  for (let changed = true; changed;) {
    changed = false;
    for (let at = lines.length - 1; at >= 0; at--) {
      const before = live[at];
      for (const next of successors[at])
        live[at] |= accesses[next].reads | (live[next] & ~accesses[next].writes);
      changed ||= live[at] !== before;
    }
  }
  return live;
}
