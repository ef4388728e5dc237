// Compiles the core to one image of Thumb code and data. Start-up runs here, at build time, and the
// image holds the objects that it made: so the core must allocate nothing afterwards.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../support/package-root";
import { assemble } from "./assemble";
import { Flow } from "./flow";
import { functionLabel, loadFunctionOffset } from "./frame";
import { assignSlots, layOutImage } from "./layout";
import { pack, Radix, unlink } from "./pack";
import { tidy } from "./peephole";
import { Refusal } from "./refusal";
import { findRefusals } from "./rules";
import { Script } from "./script";
import { deepestStack } from "./stack";
import { compileFunction, type CompiledFunction } from "./statements";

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
  /** The most that any call of an entry can have on the stack. */
  stackBytes: number;
  listing: string;
}

function compileReachable(flow: Flow, slotOf: (field: string) => number): Map<string, CompiledFunction> {
  const { program } = flow;
  const compiled = new Map<string, CompiledFunction>();
  for (const target of Object.values(program.entries)) program.use(target);
  while (compiled.size < program.usedFunctions.size) {
    for (const name of program.usedFunctions)
      if (!compiled.has(name)) compiled.set(name, compileFunction(flow, program.routine(name), slotOf));
    for (const target of program.storedFunctions()) program.use(target);
  }
  return compiled;
}

function compile(program: Script, radix: Radix): ThumbImage {
  program.refuseRenamedPrimitives();
  const flow = new Flow(program);
  const refusals = findRefusals(flow);
  if (refusals.length > 0) throw new Error(program.explain(refusals));
  const entries = Object.entries(program.entries).map(([name, target]) => [name, target.name]);
  // The first pass finds the fields that are still used once constants are folded.
  compileReachable(flow, () => 0);
  const slots = assignSlots(program);
  const compiled = compileReachable(flow, (field) => slots.get(field) ?? 0);
  const stackBytes = deepestStack(
    entries.map(([, target]) => target),
    (name) => compiled.get(name)!.stackUse,
  );
  const functions = [...compiled.values()].flatMap(({ lines }) => tidy(lines));

  const stubs = entries.flatMap(([name, target]) => [
    `entry_${name}:`,
    ...loadFunctionOffset("r3", functionLabel(target)),
    "b enter",
  ]);
  const runtime = readFileSync(join(PACKAGE_ROOT, "firmware", "thumb", "runtime.s"), "utf8");
  const { code, labels, calls, listing } = assemble(
    [runtime.replace("#RADIX", `#${radix}`), ...stubs, ...functions, ".balign 4", "objects:"].join("\n"),
  );
  const image = layOutImage(program, slots, code, labels);
  const { packed, lead } = pack(unlink(image, calls).subarray(labels.packed), radix);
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
    stackBytes,
    listing,
  };
}

/**
 * `source` is a script that defines `root`, the core, and `entries`, an object of functions. If it ends
 * with a source map, an error names the original file and line.
 */
export function compileToThumb(source: string, radix = Radix.Printable): ThumbImage {
  const program = new Script(source);
  try {
    return compile(program, radix);
  } catch (error) {
    throw error instanceof Refusal ? new Error(program.explain([error]), { cause: error }) : error;
  }
}
