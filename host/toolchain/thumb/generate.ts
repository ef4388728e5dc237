// Turns a script into checked Thumb code and its objects. Start-up runs here, at build time, and the image
// holds the objects that it made: so the code must allocate nothing afterwards.
import { assemble, type Assembly } from "./assemble";
import { Flow } from "./flow";
import { functionLabel, loadFunctionOffset } from "./frame";
import { inlineFunctions } from "./inline";
import { assignSlots, layOutImage, type Layout } from "./layout";
import { finish, simplify } from "./peephole";
import { Refusal } from "./refusal";
import { findRefusals } from "./rules";
import { Script } from "./script";
import { deepestStack, lessBy, type StackUse } from "./stack";
import { compileFunction, type CompiledFunction } from "./statements";
import { Usage, type Pass } from "./usage";

export interface Target {
  /** Assembly that comes before the functions. It starts with enter.s. */
  runtime: string;
  limitBytes: number;
  /** Its code runs from scarce memory, so small functions are inlined. */
  inlines?: boolean;
  /** Rules of this target's own. */
  findRefusals?: (flow: Flow) => Refusal[];
}

export interface Generated extends Assembly, Layout {
  /** For each entry: its offset, and the most that a call of it can have on the stack. */
  entries: Record<string, { offset: number; stackBytes: number }>;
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

function generateFor(program: Script, target: Target): Generated {
  program.refuseRenamedPrimitives();
  const flow = new Flow(program);
  const refusals = [...findRefusals(flow), ...(target.findRefusals?.(flow) ?? [])];
  if (refusals.length > 0) throw new Error(program.explain(refusals));
  // The first pass finds the fields and variables that are still used once constants are folded.
  const earlier = new Usage();
  compileReachable(flow, { earlier: undefined, usage: earlier, slotOf: () => 0 });
  const slots = assignSlots(program);
  const compiled = compileReachable(flow, {
    earlier,
    usage: new Usage(),
    slotOf: (field) => slots.get(field) ?? 0,
  });
  const entries = Object.entries(program.entries).map(([name, { name: routine }]) => ({ name, routine }));
  // Inlining follows calls, so recursion must be refused before it.
  for (const { routine } of entries) deepestStack(routine, (each) => compiled.get(each)!.stackUse);
  const stubs = entries.flatMap(({ name, routine }) => [
    `entry_${name}:`,
    ...loadFunctionOffset("r3", functionLabel(routine)),
    "b enter",
  ]);
  const simplified = [...compiled.values()].map(({ lines }) => simplify(lines));
  const addressed = [...stubs, ...simplified.flat()].flatMap(
    (line) => /#:lower0_7:(.+)/.exec(line)?.[1] ?? [],
  );
  const kept = new Set([...addressed, ...program.storedFunctions().map(({ name }) => functionLabel(name))]);
  const sparedBytes = new Map<string, number>();
  const functions = (target.inlines ? inlineFunctions(simplified, kept, sparedBytes) : simplified).flatMap(
    finish,
  );
  const stackUseOf = (name: string): StackUse =>
    lessBy(compiled.get(name)!.stackUse, sparedBytes.get(functionLabel(name)) ?? 0);
  const assembly = assemble([target.runtime, ...stubs, ...functions, ".balign 4", "objects:"].join("\n"));
  return {
    ...assembly,
    ...layOutImage(program, slots, assembly, target.limitBytes),
    entries: Object.fromEntries(
      entries.map(({ name, routine }) => [
        name,
        { offset: assembly.labels[`entry_${name}`], stackBytes: deepestStack(routine, stackUseOf) },
      ]),
    ),
  };
}

/**
 * `source` is a script that defines `root`, an object, and `entries`, an object of functions. If it has a
 * source map, an error names the original file and line.
 */
export function generate(source: string, target: Target): Generated {
  const program = new Script(source);
  try {
    return generateFor(program, target);
  } catch (error) {
    throw error instanceof Refusal ? new Error(program.explain([error]), { cause: error }) : error;
  }
}
