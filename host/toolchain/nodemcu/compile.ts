// From TypeScript to Lua. The whole program is known, so it is bundled, started and folded first, and
// typescript-to-lua gets only the functions that are left.
import type { NodePath, types as t } from "@babel/core";
import { messageOf, PolebridgeError } from "../../support/errors";
import { rewrite } from "../bundling/babel";
import { bundle } from "../bundling/bundle";
import { inlineConstants, inlineFunctions } from "../bundling/inline";
import type { ChipName } from "./chips";
import { TableLayout, PAGES } from "./layout";
import { lower } from "./lower";
import { separatePages, sharedPages } from "./shared-pages";
import { elementsOf, OBJECTS, writeObjects } from "./snapshot";
import { VARIABLES } from "./syntax";
import { transpile } from "./transpile";
import { Unit } from "./unit";

export interface LuaProgram {
  /** Statements that each fill one page, from page 1. */
  pages: string[];
  /** The page of `start`. */
  startPage: number;
  /** Statements that make the constant tables and the objects. */
  objects: string[];
  /** How many elements each object has. */
  objectSizes: number[];
  /** How many bytes each constant table has. */
  tableSizes: number[];
}

function replacementsFor(chip: ChipName): Record<string, string> {
  return {
    "shared/base/arithmetic": `firmware/nodemcu/${chip}/arithmetic`,
    "shared/base/bytes/memory": `firmware/nodemcu/${chip}/memory`,
    "shared/base/store/store": "firmware/nodemcu/store",
    "firmware/nodemcu/esp8266/files": `firmware/nodemcu/${chip}/files`,
  };
}

function inline(source: string): string {
  const steps: ((program: NodePath<t.Program>) => void)[] = [inlineConstants, inlineFunctions];
  return steps.reduce((code, step) => rewrite(code, { visitor: { Program: step } }), source);
}

/** `entry` is a module that has a function `start`. Its top level runs here and now. */
export async function compileLua(entry: string[], chip: ChipName): Promise<LuaProgram> {
  try {
    const unit = new Unit(
      inline(await bundle([...entry, "export const entries = { start };"], replacementsFor(chip))),
    );
    const plan = chip === "esp8266" ? sharedPages(unit) : separatePages(unit);
    const layout = new TableLayout(unit, plan);
    const statements = plan.pages.map((names, index) => lower(unit, layout, chip, names, index + 1));
    return {
      pages: transpile(statements, chip),
      startPage: layout.pageOfFunction(unit.program.entries.start.name),
      objects: writeObjects(layout),
      objectSizes: layout.objects.map((object) => elementsOf(object, layout).length),
      tableSizes: layout.tables.map(({ length }) => length),
    };
  } catch (error) {
    throw new PolebridgeError("BUILD_FAILED", `The firmware did not build: ${messageOf(error)}`);
  }
}

/** As one chunk that leaves nothing behind. */
export function asScript({ pages, objects, startPage }: LuaProgram): string {
  return [
    `local ${PAGES}, ${VARIABLES}, ${OBJECTS} = {}\n`,
    ...pages,
    ...objects,
    `${PAGES}[${startPage}](...)\n`,
  ].join("");
}

/** The same for a module of the package. */
export async function compileScript(path: string, chip: ChipName): Promise<string> {
  return asScript(await compileLua([`import { start } from "./${path}";`], chip));
}
