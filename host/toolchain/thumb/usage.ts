// What one pass of the compiler has found the code to need. The next leaves out the rest, and so needs no more.
import type { Routine } from "./script";

export class Usage {
  readonly loadedFields = new Set<string>();
  private readonly loads = new Map<string, number>();

  noteLoad(routine: Routine, name: string): void {
    this.loads.set(keyOf(routine, name), this.loadsOf(routine, name) + 1);
  }

  /** How many places in the code read the variable. */
  loadsOf(routine: Routine, name: string): number {
    return this.loads.get(keyOf(routine, name)) ?? 0;
  }

  isLoaded(routine: Routine, name: string): boolean {
    return this.loadsOf(routine, name) > 0;
  }
}

/** The first pass has no `earlier` one, and leaves nothing out. */
export interface Pass {
  readonly earlier: Usage | undefined;
  readonly usage: Usage;
  readonly slotOf: (field: string) => number;
}

function keyOf(routine: Routine, name: string): string {
  return `${routine.name}.${name}`;
}
