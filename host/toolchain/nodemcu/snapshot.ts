// Writes the objects and tables that start-up has left as Lua.
import { SIZE_AT } from "../../../firmware/nodemcu/buffer";
import type { TableLayout } from "./layout";
import { luaString } from "./lua-string";
import { VARIABLES } from "./syntax";

/** The Lua table that holds the objects until they are linked. */
export const OBJECTS = "O";

export function elementsOf(object: object, layout: TableLayout): unknown[] {
  if (Array.isArray(object)) return [object[SIZE_AT] ?? object.length, ...object];
  const elements: unknown[] = [];
  for (const [field, value] of Object.entries(object)) {
    const index = layout.indexOf(field);
    if (index !== undefined) elements[index - 1] = value;
  }
  return [...elements];
}

function writePlain(value: unknown, layout: TableLayout): string {
  if (typeof value === "function") return String(layout.valueOfFunction(value.name));
  return typeof value === "string" ? luaString(value) : String(value ?? "nil");
}

/** Statements, each small. A reference to an object that does not exist yet is filled in at the end. */
export function writeObjects(layout: TableLayout): string[] {
  const objects = [...layout.tables, ...layout.objects.toReversed()];
  const nameOf = (object: unknown): string => `${OBJECTS}[${objects.indexOf(object as object) + 1}]`;
  const links: string[] = [];
  const constructors = objects.map((object, position) => {
    if (object instanceof Uint8Array) return `${nameOf(object)} = ${luaString(object)}\n`;
    const elements = elementsOf(object, layout).map((value, slot) => {
      const other = objects.indexOf(value as object);
      if (other < position) return other < 0 ? writePlain(value, layout) : nameOf(value);
      links.push(`${nameOf(object)}[${slot + 1}] = ${nameOf(value)}\n`);
      return "nil";
    });
    return `${nameOf(object)} = {${elements.join(",")}}\n`;
  });
  return [
    `${OBJECTS} = {${"nil,".repeat(objects.length)}}\n`,
    ...constructors,
    ...links,
    `${VARIABLES}, ${OBJECTS} = ${nameOf(objects.at(-1))}\n`,
  ];
}
