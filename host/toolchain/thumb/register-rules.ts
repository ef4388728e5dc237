// Rules for peephole.ts that follow what the registers hold, through code with no label in it.
import type { Rule } from "./peephole";

const SCRATCH = ["r0", "r1", "r2", "r3"];

/** The registers that an instruction can change. A store to the stack counts as a change of sp. */
function changedBy(line: string): string[] {
  const [mnemonic, ...operands] = line.match(/\w+/g)!;
  if (mnemonic === "bl" || mnemonic === "blx") return SCRATCH;
  if (mnemonic === "pop") return ["sp", ...operands];
  if (mnemonic === "push" || (mnemonic === "str" && operands[1] === "sp")) return ["sp"];
  return /^(str|cmp|b)/.test(mnemonic) ? [] : [operands[0]];
}

/** A field is always read again, since an interrupt may have changed it. */
export const dropRepeatedLoad: Rule = (lines, at) => {
  const [, mnemonic, to, from] = /^(movs|ldr) (r\d), (r\d|#\d+|\[sp, #\d+\])$/.exec(lines[at]) ?? [];
  if (!to) return undefined;
  const reverse = mnemonic === "ldr" ? `str ${to}, ${from}` : `movs ${from}, ${to}`;
  const source = mnemonic === "ldr" ? "sp" : from;
  for (let before = at - 1; !lines[before].endsWith(":"); before--) {
    if (lines[before] === lines[at] || lines[before] === reverse) return [1];
    if (changedBy(lines[before]).some((register) => register === to || register === source)) break;
  }
  return undefined;
};

/** As when a parameter was only passed on. */
export const dropUnreadVariable: Rule = (lines, at) => {
  const [, register] = /^movs (r[4-7]), /.exec(lines[at]) ?? [];
  const isUse = (line: string, index: number): boolean =>
    index !== at && line.includes(register) && !/(lr|pc)\}$/.test(line);
  return register && !lines.some(isUse) ? [1] : undefined;
};

/** Where r0 waits on the stack while a little is worked out, r2 does that work. No value waits in r2 then. */
export const spareTheStack: Rule = (lines, at) => {
  if (lines[at] !== "push {r0}") return undefined;
  let end = at + 1;
  while (!/^(b|push|pop|(add|sub) sp)|:$|\br1?2\b/.test(lines[end])) end++;
  if (lines[end] !== "pop {r0}") return undefined;
  const work = lines
    .slice(at + 1, end)
    .map((line) =>
      line.replace(/\br0\b/g, "r2").replace(/(?<=\[sp, #)\d+/, (offset) => String(Number(offset) - 4)),
    );
  return [end + 1 - at, ...work];
};
