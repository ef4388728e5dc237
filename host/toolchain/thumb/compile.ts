// Compiles the core to one image of Thumb code and data. Start-up runs here, at build time, and the
// image holds the objects that it made: so the core must allocate nothing afterwards.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../support/package-root";
import { assemble } from "./assemble";
import { Flow } from "./flow";
import { functionLabel, loadFunctionOffset } from "./frame";
import { assignSlots, layOutImage } from "./layout";
import { pack, PRINTABLE_DIGITS, unpackerConstants, type Digits } from "./pack";
import { tidy } from "./peephole";
import { Refusal } from "./refusal";
import { findRefusals } from "./rules";
import { Script } from "./script";
import { deepestStack } from "./stack";
import { compileFunction, type CompiledFunction } from "./statements";
import { unlink } from "./unlink";
import { Usage, type Pass } from "./usage";

export interface ThumbImage {
  /** The memory that it takes, with room to unpack it in place. */
  size: number;
  /** The start of the runtime, and the rest packed. To unpack that in place, put it at `packedAt`. */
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

function compileReachable(flow: Flow, pass: Pass): Map<string, CompiledFunction> {
  const { program } = flow;
  const compiled = new Map<string, CompiledFunction>();
  program.usedFunctions.clear();
  for (const target of Object.values(program.entries)) program.use(target);
  while (compiled.size < program.usedFunctions.size) {
    for (const name of program.usedFunctions)
      if (!compiled.has(name)) compiled.set(name, compileFunction(flow, program.routine(name), pass));
    for (const target of program.storedFunctions()) program.use(target);
  }
  return compiled;
}

function runtimeFor(digits: Digits): string {
  const constants = unpackerConstants(digits);
  const source = readFileSync(join(PACKAGE_ROOT, "firmware", "thumb", "runtime.s"), "utf8");
  return source.replace(/#([A-Z_]+)/g, (_, name: string) => `#${constants[name]}`);
}

function compile(program: Script, digits: Digits): ThumbImage {
  program.refuseRenamedPrimitives();
  const flow = new Flow(program);
  const refusals = findRefusals(flow);
  if (refusals.length > 0) throw new Error(program.explain(refusals));
  const entries = Object.entries(program.entries).map(([name, target]) => [name, target.name]);
  // The first pass finds the fields and variables that are still used once constants are folded.
  const earlier = new Usage();
  compileReachable(flow, { earlier: undefined, usage: earlier, slotOf: () => 0 });
  const slots = assignSlots(program);
  const compiled = compileReachable(flow, {
    earlier,
    usage: new Usage(),
    slotOf: (field) => slots.get(field) ?? 0,
  });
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
  const { code, labels, calls, listing } = assemble(
    [runtimeFor(digits), ...stubs, ...functions, ".balign 4", "objects:"].join("\n"),
  );
  const image = layOutImage(program, slots, code, labels);
  image.set(unlink(code, labels.unlinked, calls));
  const unpacked = { bytes: image.subarray(labels.packed), codeBytes: code.length - labels.packed };
  const { packed, lead } = pack(unpacked, digits);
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
export function compileToThumb(source: string, digits = PRINTABLE_DIGITS): ThumbImage {
  const program = new Script(source);
  try {
    return compile(program, digits);
  } catch (error) {
    throw error instanceof Refusal ? new Error(program.explain([error]), { cause: error }) : error;
  }
}
