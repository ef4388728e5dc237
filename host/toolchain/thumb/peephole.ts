// Tidies one function's instructions. Flags matter only between a `cmp` and the branch just after it.
import { opposite } from "./assemble";
import { branchOf, isLabel, isReturn } from "./liveness";
import {
  dropComparisonWithZero,
  dropRepeatedLoad,
  dropNeedlessCopy,
  spareTheStack,
  type Rule,
} from "./register-rules";

function destinationOf(lines: string[], label: string): number {
  let at = lines.indexOf(`${label}:`);
  while (isLabel(lines[at])) at++;
  return at;
}

function leadsTo(lines: string[], at: number, label: string): boolean {
  while (at < lines.length && isLabel(lines[at])) if (lines[at++] === `${label}:`) return true;
  return false;
}

const dropUnusedLabel: Rule = (lines, at) => {
  const reference = ` ${lines[at].slice(0, -1)}`;
  return lines[at].startsWith(".L") && !lines.some((line) => line.endsWith(reference)) ? [1] : undefined;
};

const dropUnreachable: Rule = (lines, at) => {
  const leaves = lines[at].startsWith("b ") || isReturn(lines[at]);
  return leaves && at + 1 < lines.length && !isLabel(lines[at + 1]) ? [2, lines[at]] : undefined;
};

const dropIdleMove: Rule = (lines, at) => (/^movs (r\d), \1$/.test(lines[at]) ? [1] : undefined);

const dropReload: Rule = (lines, at) =>
  lines[at].startsWith("str ") && lines[at + 1] === `ldr ${lines[at].slice(4)}` ? [2, lines[at]] : undefined;

const shortenBranch: Rule = (lines, at) => {
  const [branch, next] = [branchOf(lines[at]), branchOf(lines[at + 1])];
  if (!branch) return undefined;
  if (leadsTo(lines, at + 1, branch.label)) return [1];
  if (branch.condition && next?.condition === "" && leadsTo(lines, at + 2, branch.label))
    return [2, `b${opposite(branch.condition)} ${next.label}`];
  const destination = lines[destinationOf(lines, branch.label)];
  return !branch.condition && isReturn(destination) ? [1, destination] : undefined;
};

/** A branch to a branch goes straight to the end. */
const followBranch: Rule = (lines, at) => {
  const branch = branchOf(lines[at]);
  const onward = branch && branchOf(lines[destinationOf(lines, branch.label)]);
  if (onward?.condition !== "" || branchOf(lines[destinationOf(lines, onward.label)])?.condition === "")
    return undefined;
  return [1, `b${branch!.condition} ${onward.label}`];
};

/** Where two ways end alike, the first joins the second one instruction sooner. */
const joinEndings: Rule = (lines, at) => {
  const [line, end = ""] = [lines[at], lines[at + 1]];
  if (isLabel(line) || branchOf(line) || isReturn(line) || !(isReturn(end) || end.startsWith("b ")))
    return undefined;
  const leadsOn = (index: number): boolean =>
    isReturn(end)
      ? lines.slice(index).find((next) => !isLabel(next)) === end
      : lines[index] === end || leadsTo(lines, index, end.slice(2));
  const twin = lines.findIndex((other, index) => index > at && other === line && leadsOn(index + 1));
  if (twin < 0) return undefined;
  let label = `.L${lines[0].slice(0, -1)}_end`;
  while (lines.includes(`${label}:`)) label += "_";
  return [twin - at, `b ${label}`, ...lines.slice(at + 2, twin), `${label}:`];
};

/** One `push` puts its lowest register on top. */
const joinPushes: Rule = (lines, at) => {
  const [, earlier] = /^push \{(r[^l]*)\}$/.exec(lines[at]) ?? [];
  const [, later] = /^push \{(r\d)\}$/.exec(lines[at + 1] ?? "") ?? [];
  return earlier && later && later < earlier.slice(0, 2) ? [2, `push {${later}, ${earlier}}`] : undefined;
};

const RULES = [
  dropUnusedLabel,
  dropUnreachable,
  dropIdleMove,
  dropReload,
  shortenBranch,
  followBranch,
  spareTheStack,
  dropRepeatedLoad,
  dropNeedlessCopy,
  joinPushes,
  joinEndings,
];

function apply(rules: Rule[], instructions: readonly string[]): string[] {
  const lines = [...instructions];
  for (let changed = true; changed;) {
    changed = false;
    for (const rule of rules)
      for (let at = 0; at < lines.length; at++) {
        const change = rule(lines, at);
        if (!change) continue;
        lines.splice(at--, ...change);
        changed = true;
      }
  }
  return lines;
}

/** `inline` may work on the result, which `finish` must then be given. */
export function simplify(instructions: readonly string[]): string[] {
  return apply(RULES, instructions);
}

/** These rules assume nothing about how the compiler uses its registers, so they hold after inlining too. */
export function tidyBranches(instructions: readonly string[]): string[] {
  return apply(
    [dropUnusedLabel, dropUnreachable, dropIdleMove, shortenBranch, followBranch, joinEndings],
    instructions,
  );
}

export function finish(instructions: readonly string[]): string[] {
  return apply([dropComparisonWithZero], instructions);
}
