// One function's instructions, and where its variables are.
import type { types as t } from "@babel/core";
import type { Routine } from "./script";
import { CALL_ADDRESS_BYTES, DIVIDE_BYTES, type StackUse } from "./stack";
import type { Usage } from "./usage";

/** Further arguments are on the stack, the first on top. */
export const ARGUMENT_REGISTERS = ["r0", "r1", "r2", "r3"];
const VARIABLE_REGISTERS = ["r4", "r5", "r6", "r7"];

export class StackFrame {
  private readonly lines: string[] = [];
  /** Bytes pushed since the prologue. */
  private depth = 0;
  readonly exit: string;
  readonly stackUse: StackUse;
  private readonly registers = new Map<string, string>();
  private readonly offsets = new Map<string, number>();
  private readonly saved: string[];
  /** The variables that are kept below the saved registers. */
  private readonly words: number;
  private labels = 0;

  /** A variable that the `earlier` pass never loaded gets no place. */
  constructor(
    readonly routine: Routine,
    earlier: Usage | undefined,
  ) {
    const { name, node, parameters, variables } = routine;
    const isNeeded = (name: string): boolean => earlier?.isLoaded(routine, name) ?? true;
    const needed = [...variables].filter(isNeeded);
    const locals = needed.filter((name) => !parameters.includes(name));
    const loads = (name: string): number => earlier?.loadsOf(routine, name) ?? 0;
    const busiest = needed.toSorted((a, b) => loads(b) - loads(a)).slice(0, VARIABLE_REGISTERS.length);
    // In the order of their declarations, since functions that look alike pack better.
    needed
      .filter((name) => busiest.includes(name))
      .forEach((name, index) => this.registers.set(name, VARIABLE_REGISTERS[index]));
    this.saved = [...this.registers.values()];

    const near = parameters.slice(0, ARGUMENT_REGISTERS.length);
    const spilledLocals = locals.filter((name) => !this.registers.has(name));
    const spilledArguments = near.filter((name) => !this.registers.has(name) && isNeeded(name));
    this.words = spilledLocals.length + spilledArguments.length;
    [...spilledLocals, ...spilledArguments].forEach((name, index) => this.offsets.set(name, 4 * index));
    parameters.slice(near.length).forEach((name, index) => {
      if (isNeeded(name)) this.offsets.set(name, 4 * (this.words + this.saved.length + 1 + index));
    });
    this.exit = this.label();
    this.stackUse = { node, bytes: this.stackBytes, calls: [] };

    const pushed = [
      ...spilledArguments.map((name) => ARGUMENT_REGISTERS[near.indexOf(name)]),
      ...this.saved,
      "lr",
    ];
    this.emit(`${functionLabel(name)}:`, `push {${pushed.join(", ")}}`);
    if (spilledLocals.length > 0) this.emit(`sub sp, #${4 * spilledLocals.length}`);
    parameters.forEach((name, index) => {
      const register = this.registers.get(name);
      if (register)
        this.emit(
          index < near.length
            ? `movs ${register}, ${ARGUMENT_REGISTERS[index]}`
            : `ldr ${register}, ${this.slotOf(name)}`,
        );
    });
  }

  has(name: string): boolean {
    return this.registers.has(name) || this.offsets.has(name);
  }

  registerOf(name: string): string | undefined {
    return this.registers.get(name);
  }

  slotOf(name: string): string {
    return `[sp, #${this.offsets.get(name)! + this.depth}]`;
  }

  label(): string {
    return `.L${this.routine.name}_${this.labels++}`;
  }

  emit(...lines: string[]): void {
    this.lines.push(...lines);
    if (lines.includes("bl divide")) this.deepen(0, DIVIDE_BYTES);
    if (lines.includes("bl call_address")) this.deepen(0, CALL_ADDRESS_BYTES);
  }

  /** Notes that the call that is emitted next can reach these functions. */
  noteCall(node: t.Node, targets: Iterable<Routine>): void {
    for (const { name } of targets) this.stackUse.calls.push({ node, target: name, bytes: this.stackBytes });
  }

  /** With the saved registers and the return address. */
  private get stackBytes(): number {
    return 4 * (this.words + this.saved.length + 1) + this.depth;
  }

  /** `brieflyBytes` more are used, and given back, by the runtime. */
  private deepen(bytes: number, brieflyBytes = 0): void {
    this.depth += bytes;
    this.stackUse.bytes = Math.max(this.stackUse.bytes, this.stackBytes + brieflyBytes);
  }

  move(to: string, from: string): void {
    this.emit(`movs ${to}, ${from}`);
  }

  push(register: string): void {
    this.emit(`push {${register}}`);
    this.deepen(4);
  }

  /** The lowest register gets the word on top. */
  pop(...registers: string[]): void {
    if (registers.length > 0) this.emit(`pop {${registers.join(", ")}}`);
    this.depth -= 4 * registers.length;
  }

  /** Makes room on the stack, or with a negative count gives it back. */
  grow(words: number): void {
    if (words !== 0) this.emit(`${words > 0 ? "sub" : "add"} sp, #${4 * Math.abs(words)}`);
    this.deepen(4 * words);
  }

  loadNumber(register: string, value: number): void {
    if (value < 0) {
      this.loadNumber(register, -value);
      return this.emit(`negs ${register}, ${register}`);
    }
    if (value < 256) return this.emit(`movs ${register}, #${value}`);
    const low = value % 256;
    const zeros = 31 - Math.clz32(value & -value);
    if (value >> zeros < 256 || low === 0) {
      this.loadNumber(register, value >> zeros);
      return this.emit(`lsls ${register}, ${register}, #${zeros}`);
    }
    this.loadNumber(register, value - low);
    this.emit(`adds ${register}, #${low}`);
  }

  finish(): string[] {
    this.emit(`${this.exit}:`);
    // A few words are dropped for nothing by popping them into scratch registers.
    const dropped = this.words < ARGUMENT_REGISTERS.length ? ARGUMENT_REGISTERS.slice(1, 1 + this.words) : [];
    if (dropped.length < this.words) this.emit(`add sp, #${4 * this.words}`);
    this.emit(`pop {${[...dropped, ...this.saved, "pc"].join(", ")}}`);
    return this.lines;
  }
}

export function functionLabel(name: string): string {
  return `fn_${name}`;
}

/** The label's offset in the image, plus 1 for Thumb state. */
export function loadFunctionOffset(register: string, label: string): string[] {
  return [
    `movs ${register}, #:lower8_15:${label}`,
    `lsls ${register}, ${register}, #8`,
    `adds ${register}, #:lower0_7:${label}`,
    `adds ${register}, #1`,
  ];
}
