// Compiles the core to one image of Thumb code and data. Start-up runs here, at build time, and the
// image holds the objects that it made: so the core must allocate nothing afterwards.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../support/package-root";
import { BLOCK_SCOPING, rewrite } from "../bundling/babel";
import { assemble } from "./assemble";
import { functionLabel, loadFunctionOffset } from "./frame";
import { assignSlots, layOutImage } from "./layout";
import { pack, unlink } from "./pack";
import { Program } from "./program";
import { compileFunction } from "./statements";

export interface ThumbImage {
  /** The memory that it takes. */
  size: number;
  /** What to put into that memory: the start of the runtime, and the rest packed at `packedAt`. */
  head: Uint8Array;
  packed: string;
  packedAt: number;
  /** Where the unpacked part ends. */
  end: number;
  /** Offsets by name, with `unpack`, which has to run first. */
  entries: Record<string, number>;
  listing: string;
}

function compileReachable(program: Program, slotOf: (field: string) => number): string[] {
  const compiled = new Map<string, string[]>();
  for (const target of Object.values(program.entries)) program.use(target);
  while (compiled.size < program.usedFunctions.size) {
    for (const name of program.usedFunctions)
      if (!compiled.has(name)) compiled.set(name, compileFunction(program, name, slotOf));
    for (const target of program.storedFunctions()) program.use(target);
  }
  return [...compiled.values()].flat();
}

/** `source` is a script that defines `root`, the adapter, and `entries`, an object of functions. */
export function compileToThumb(source: string): ThumbImage {
  const program = new Program(rewrite(source, BLOCK_SCOPING));
  const entries = Object.entries(program.entries).map(([name, target]) => [name, target.name]);
  // The first pass finds what can change, and the second what is still used once the rest is folded.
  compileReachable(program, () => 0);
  program.restartWithConstants();
  compileReachable(program, () => 0);
  const slots = assignSlots(program);
  const functions = compileReachable(program, (field) => slots.get(field) ?? 0);

  const stubs = entries.flatMap(([name, target]) => [
    `entry_${name}:`,
    ...loadFunctionOffset("r3", functionLabel(target)),
    "b enter",
  ]);
  const runtime = readFileSync(join(PACKAGE_ROOT, "firmware", "thumb", "runtime.s"), "utf8");
  const { code, labels, calls, listing } = assemble(
    [runtime, ...stubs, ...functions, ".balign 4", "objects:"].join("\n"),
  );
  const image = layOutImage(program, slots, code, labels);
  const { packed, lead } = pack(unlink(image, calls).subarray(labels.packed));
  return {
    size: Math.max(labels.packed + lead + packed.length, image.length),
    end: image.length,
    head: image.subarray(0, labels.packed),
    packed,
    packedAt: labels.packed + lead,
    entries: {
      unpack: labels.unpack,
      ...Object.fromEntries(entries.map(([name]) => [name, labels[`entry_${name}`]])),
    },
    listing,
  };
}
