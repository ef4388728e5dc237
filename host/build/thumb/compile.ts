// Compiles the core to one image of Thumb code and data. Start-up runs here, at build time, and the
// image holds the objects that it made: so the core must allocate nothing afterwards.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../package-root";
import { BLOCK_SCOPING, rewrite } from "../babel";
import { assemble } from "./assemble";
import { functionLabel, loadFunctionOffset } from "./frame";
import { assignSlots, layOutImage } from "./layout";
import { Program } from "./program";
import { compileFunction } from "./statements";

export interface Image {
  bytes: Uint8Array;
  /** By name, with `relocate`, which has to run first. */
  entries: Record<string, number>;
  listing: string;
}

function compileReachable(program: Program, entries: string[], slotOf: (field: string) => number): string[] {
  const compiled = new Map<string, string[]>();
  for (const name of entries) program.usedFunctions.add(name);
  while (compiled.size < program.usedFunctions.size) {
    for (const name of program.usedFunctions)
      if (!compiled.has(name)) compiled.set(name, compileFunction(program, name, slotOf));
    for (const name of program.storedFunctions()) program.usedFunctions.add(name);
  }
  return [...compiled.values()].flat();
}

/** `source` is a script that defines `root`, the adapter, and `entries`, an object of functions. */
export function compileToThumb(source: string): Image {
  const program = new Program(rewrite(source, BLOCK_SCOPING));
  const entries = Object.entries(program.entries).map(([name, target]) => [name, target.name]);
  const roots = entries.map(([, target]) => target);
  // The first pass finds what can change, and the second what is still used once the rest is folded.
  compileReachable(program, roots, () => 0);
  program.restartWithConstants();
  compileReachable(program, roots, () => 0);
  const slots = assignSlots(program);
  const functions = compileReachable(program, roots, (field) => slots.get(field) ?? 0);

  const doors = [["relocate", "relocate"], ...entries.map(([name, target]) => [name, functionLabel(target)])];
  const stubs = doors.flatMap(([name, label]) => [
    `entry_${name}:`,
    ...loadFunctionOffset("r3", label),
    "b enter",
  ]);
  const runtime = readFileSync(join(PACKAGE_ROOT, "firmware", "thumb", "runtime.s"), "utf8");
  const { code, labels, listing } = assemble(
    [runtime, ...stubs, ...functions, ".balign 4", "objects:"].join("\n"),
  );
  return {
    bytes: layOutImage(program, slots, code, labels),
    entries: Object.fromEntries(doors.map(([name]) => [name, labels[`entry_${name}`]])),
    listing,
  };
}
