// Where things are on the board. An object is a Lua array, at 12 bytes a field where a named field takes
// 32 and more. A function is on a page, and a reference to it is a number. A constant table is a string.
import { assignSlots } from "../thumb/layout";
import type { PagePlan } from "./shared-pages";
import type { Unit } from "./unit";

/** The Lua table of pages. */
export const PAGES = "F";
/** Lua counts from 1, and an array starts with its length. */
export const FIRST_ELEMENT = 2;

export class TableLayout {
  /** The root first. */
  readonly objects: object[];
  readonly tables: Uint8Array[];
  private readonly slots: Map<string, number>;

  constructor(
    { program }: Unit,
    private readonly plan: PagePlan,
  ) {
    this.objects = program.objects().filter((object) => !(object instanceof Uint8Array));
    this.tables = program.objects().filter((object) => object instanceof Uint8Array);
    this.slots = assignSlots(program);
  }

  /** Nothing for a field that no code uses, or that no object has. */
  indexOf(field: string): number | undefined {
    return this.slots.has(field) ? this.slots.get(field)! + 1 : undefined;
  }

  pageOfFunction(name: string): number {
    return 1 + this.plan.pages.findIndex((names) => names.includes(name));
  }

  /** The first argument of a call, if the function shares its page. */
  selectorOf(name: string): number | undefined {
    const names = this.plan.pages[this.pageOfFunction(name) - 1];
    return names.length > 1 ? names.indexOf(name) : undefined;
  }

  /** The number that stands for a function in a field or a variable. */
  valueOfFunction(name: string): number {
    return this.plan.values?.indexOf(name) ?? this.pageOfFunction(name);
  }

  /** The page that takes such a number as its selector. Without one, the number is itself a page. */
  get pageOfValues(): number | undefined {
    return this.plan.values && this.plan.pages.length;
  }
}
