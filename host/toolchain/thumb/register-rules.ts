// Rules for peephole.ts that follow what the registers hold, through code with no label in it.

/** Looks at the lines from `at`. Returns how many to replace, and with what. */
export type Rule = (lines: string[], at: number) => [count: number, ...lines: string[]] | undefined;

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
    // What goes on past `bne` is equal to what it was compared with.
    if (lines[before].startsWith("bne ") && mnemonic === "movs" && lines[before - 1] === `cmp ${to}, ${from}`)
      return [1];
    if (changedBy(lines[before]).some((register) => register === to || register === source)) break;
  }
  return undefined;
};

/** A variable that is set once needs no register of its own, while the one that it was copied from lasts. */
export const dropNeedlessCopy: Rule = (lines, at) => {
  const [, variable, source] = /^movs (r[4-7]), (r[0-3])$/.exec(lines[at]) ?? [];
  if (!variable) return undefined;
  const name = new RegExp(`\\b${variable}\\b`, "g");
  const uses = (line: string): boolean => line.search(name) >= 0 && !/(lr|pc)\}$/.test(line);
  const end = lines.findLastIndex(uses) + 1;
  const [span, outside] = [lines.slice(at + 1, end), [...lines.slice(0, at), ...lines.slice(end)]];
  const spoils = (line: string, index: number): boolean => {
    if (line.endsWith(":")) return outside.some((other) => other.endsWith(` ${line.slice(0, -1)}`));
    if (line.endsWith("pc}")) return false;
    // A list of registers is in the order of their numbers.
    if (line.startsWith("push") && uses(line)) return true;
    return changedBy(line).some((to) => to === variable || (to === source && index < span.length - 1));
  };
  if (outside.some(uses) || span.some(spoils)) return undefined;
  return [end - at, ...span.map((line) => (uses(line) ? line.replace(name, source) : line))];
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

/** Each condition on a comparison with 0 that the flags of a plain result can stand for. */
const ON_RESULT: Record<string, string | undefined> = { eq: "eq", ne: "ne", lt: "mi", ge: "pl" };

/** It must come after all other rules, which take it that only `cmp` sets flags that matter. */
export const dropComparisonWithZero: Rule = (lines, at) => {
  const [, register] =
    /^(?:movs|adds|subs|ands|orrs|eors|lsls|lsrs|asrs|negs|muls) (r\d),/.exec(lines[at]) ?? [];
  if (!register || lines[at + 1] !== `cmp ${register}, #0`) return undefined;
  const [, condition, label] = /^b(\w\w) (\S+)$/.exec(lines[at + 2]) ?? [];
  return ON_RESULT[condition] ? [3, lines[at], `b${ON_RESULT[condition]} ${label}`] : undefined;
};
