// Lua 5.1's compiled functions, as `string.dump` writes them on a little-endian machine.
import { interpreterFor, type LuaValue } from "./interpreters";

export const enum ConstantType {
  Nil = 0,
  Boolean = 1,
  Number = 3,
  String = 4,
}

export const DUMP_HEADER_BYTES = 12;
/** Where the header gives the size of a string's length. */
export const SIZE_BYTES_AT = 8;

/** Without debug information. */
export interface Prototype {
  /** Four bytes: the upvalues, the parameters, the flags for `...`, and the registers. */
  counts: Buffer;
  code: Buffer;
  constants: LuaValue[];
  children: Prototype[];
}

class DumpReader {
  private at = DUMP_HEADER_BYTES;

  constructor(private readonly dump: Buffer) {}

  prototype(): Prototype {
    this.text();
    this.take(8);
    const prototype = {
      counts: this.take(4),
      code: Buffer.concat(this.list(() => this.take(4))),
      constants: this.list(() => this.constant()),
      children: this.list(() => this.prototype()),
    };
    this.list(() => this.take(4));
    this.list(() => [this.text(), this.take(8)]);
    this.list(() => this.text());
    return prototype;
  }

  private take(count: number): Buffer {
    return this.dump.subarray(this.at, (this.at += count));
  }

  private list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.take(4).readUInt32LE() }, read);
  }

  private text(): string {
    return this.take(this.take(this.dump[SIZE_BYTES_AT]).readUInt32LE()).toString("latin1").slice(0, -1);
  }

  private constant(): LuaValue {
    const [type] = this.take(1);
    if (type === ConstantType.String) return this.text();
    if (type === ConstantType.Number) return this.take(8).readDoubleLE();
    return type === ConstantType.Boolean ? this.take(1)[0] !== 0 : undefined;
  }
}

export function readDump(dump: string): Prototype {
  return new DumpReader(Buffer.from(dump, "latin1")).prototype();
}

export async function compileToBytecode(source: string): Promise<Prototype> {
  const interpreter = await interpreterFor("esp8266");
  const machine = interpreter(
    "function dump(text) return string.dump(assert(loadstring(text))) end",
    () => undefined,
  );
  try {
    return readDump(machine.call("dump", source) as string);
  } finally {
    machine.close();
  }
}

export function typeOfConstant(value: LuaValue): ConstantType {
  if (typeof value === "string") return ConstantType.String;
  if (typeof value === "number") return ConstantType.Number;
  return value === undefined ? ConstantType.Nil : ConstantType.Boolean;
}

/** The function and all within it. */
export function familyOf(prototype: Prototype): Prototype[] {
  return [prototype, ...prototype.children.flatMap(familyOf)];
}

export function stringsOf(prototype: Prototype): string[] {
  const constants = familyOf(prototype).flatMap((member) => member.constants);
  return [...new Set(constants.filter((constant) => typeof constant === "string"))];
}
