// Puts each small function that has only one caller into that caller. This saves a twentieth of the memory
// that the code takes. No function gets a larger frame by it.
import { accessOf, branchOf, isLabel, isReturn, liveAfter, namesOf, registersIn, SCRATCH } from "./liveness";
import type { Registers, Signatures } from "./liveness";
import { tidyBranches } from "./peephole";

const WORD_BYTES = 4;
const COPY_OF_ARGUMENT = /^movs (r[4-7]), (r[0-3])$/;

/** The variable that the caller has copied into `register` for its call at `at`, if that is all it did. */
function variablePassed(lines: string[], at: number, register: string): string | undefined {
  let changed: Registers = 0;
  for (at--; !isLabel(lines[at]); at--) {
    const { writes } = accessOf(lines[at]);
    if (writes & registersIn(register)) {
      const [, source] = /^movs r\d, (r[4-7])$/.exec(lines[at]) ?? [];
      return source && !(changed & registersIn(source)) ? source : undefined;
    }
    changed |= writes;
  }
  return undefined;
}

/** The callee's parameters that it never changes can stay in the caller's registers. */
function sharedVariables(caller: string[], at: number, body: string[]): Map<string, string> {
  const shared = new Map<string, string>();
  for (let index = 0; COPY_OF_ARGUMENT.test(body[index]); index++) {
    const [, variable, argument] = COPY_OF_ARGUMENT.exec(body[index])!;
    const source = variablePassed(caller, at, argument);
    const changes = body.filter((line) => accessOf(line).writes & registersIn(variable));
    if (source && changes.length === 1) shared.set(variable, source);
  }
  return shared;
}

/** Returns nothing if the callee keeps variables on the stack, or needs more registers than the caller can spare. */
function withCallee(caller: string[], callee: string[], signatures: Signatures): string[] | undefined {
  const [label, push, ...body] = callee;
  if (registersIn(push) & SCRATCH || body.some((line) => /\[sp,|^sub sp/.test(line))) return undefined;
  const at = caller.indexOf(`bl ${label.slice(0, -1)}`);
  const shared = sharedVariables(caller, at, body);
  const taken = SCRATCH | liveAfter(caller, signatures)[at] | registersIn([...shared.values()].join());
  const spare = namesOf(registersIn(caller[1]) & ~taken);
  const used = namesOf(registersIn(body.filter((line) => !isReturn(line)).join()) & ~SCRATCH);
  const own = used.filter((variable) => !shared.has(variable));
  if (own.length > spare.length) return undefined;
  const names = new Map([...shared, ...own.map((variable, index) => [variable, spare[index]] as const)]);
  // A list of registers is in the order of their numbers, which new names might upset.
  if (body.some((line) => !isReturn(line) && /\{.*,/.test(line) && registersIn(line) & ~SCRATCH))
    return undefined;
  const end = `.L${label.slice(0, -1)}_done`;
  const renamed = body
    .filter((line) => !shared.has(COPY_OF_ARGUMENT.exec(line)?.[1] ?? ""))
    .map((line) => (isReturn(line) ? `b ${end}` : line.replace(/\br[4-7]\b/g, (name) => names.get(name)!)));
  return caller.toSpliced(at, 1, ...renamed, `${end}:`);
}

/** Where an inlined function gives a constant that its caller only tests, it jumps straight to the outcome. */
function skipKnownTests(lines: string[]): string[] {
  for (let at = 0; at < lines.length; at++) {
    const [, register, value] = /^movs (r\d), #(\d+)$/.exec(lines[at]) ?? [];
    if (!register) continue;
    const jump = branchOf(lines[at + 1]);
    let test = jump?.condition === "" ? lines.indexOf(`${jump.label}:`) : at + 1;
    while (isLabel(lines[test])) test++;
    const branch = branchOf(lines[test + 1]);
    if (lines[test] !== `cmp ${register}, #0` || !branch || !["eq", "ne"].includes(branch.condition))
      continue;
    let label = branch.label;
    if ((value === "0") !== (branch.condition === "eq")) {
      label = `${branch.label}_past`;
      while (lines.includes(`${label}:`)) label += "_";
      lines = lines.toSpliced(test + 2, 0, `${label}:`);
      if (test < at) at++;
    }
    lines = lines.toSpliced(at + 1, 0, `b ${label}`);
  }
  return lines;
}

function dropUnusedMoves(lines: string[], signatures: Signatures): string[] {
  const live = liveAfter(lines, signatures);
  return lines.filter((line, at) => !line.startsWith("movs ") || accessOf(line).writes & live[at]);
}

/**
 * `functions` are tidied. Those whose labels are `kept` are also reached in other ways than by a plain call.
 * `sparedBytes` gets the label of each inlined function, and the bytes that it no longer pushes.
 */
export function inlineFunctions(
  functions: string[][],
  kept: ReadonlySet<string>,
  sparedBytes: Map<string, number>,
): string[][] {
  const byLabel = new Map(functions.map((lines) => [lines[0].slice(0, -1), lines]));
  const calleesOf = (lines: string[]): string[] =>
    lines.filter((line) => line.startsWith("bl ") && byLabel.has(line.slice(3))).map((line) => line.slice(3));
  const calls = new Map<string, number>();
  for (const callee of functions.flatMap(calleesOf)) calls.set(callee, (calls.get(callee) ?? 0) + 1);
  const signatures = new Map<string, Registers>();
  const visit = (label: string): void => {
    if (signatures.has(label)) return;
    let lines = byLabel.get(label)!;
    for (const callee of calleesOf(lines)) {
      visit(callee);
      const joined =
        calls.get(callee) === 1 && !kept.has(callee) && withCallee(lines, byLabel.get(callee)!, signatures);
      if (!joined) continue;
      lines = joined;
      sparedBytes.set(callee, WORD_BYTES * byLabel.get(callee)![1].split(",").length);
    }
    lines = tidyBranches(dropUnusedMoves(tidyBranches(skipKnownTests(tidyBranches(lines))), signatures));
    byLabel.set(label, lines);
    signatures.set(label, liveAfter(lines, signatures)[0] & SCRATCH);
  };
  for (const label of byLabel.keys()) visit(label);
  return [...byLabel].filter(([label]) => !sparedBytes.has(label)).map(([, lines]) => lines);
}
