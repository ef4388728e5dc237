// The deepest stack that the resident part and an adapter can have together, with every interrupt nested.
import type { Priority } from "../../../firmware/rp2040/interrupts";
import { ROM_STACK_BYTES } from "../../../firmware/rp2040/resident/rom";

/** The processor pushes eight registers for an exception, and one word more if it has to align them. */
const EXCEPTION_BYTES = 36;

export interface StackUser {
  /** Absent for thread mode. */
  priority?: Priority;
  stackBytes: number;
}

export interface ResidentStack {
  threadBytes: number;
  faultBytes: number;
  handlers: StackUser[];
}

function deepestAt(priority: Priority | undefined, users: StackUser[]): number {
  return Math.max(
    0,
    ...users.filter((user) => user.priority === priority).map(({ stackBytes }) => stackBytes),
  );
}

/**
 * Counts every handler once, as if each could interrupt all the others, so the bound holds for any priorities.
 * The resident part calls the adapter's `entries` and the ROM, so theirs come on top of its own.
 */
export function nestedStackBytes(
  resident: ResidentStack,
  entries: StackUser[],
  handlers: StackUser[],
): number {
  const handlerBytes = [
    ...resident.handlers.map(({ priority, stackBytes }) => stackBytes + deepestAt(priority, entries)),
    ...handlers.map(({ stackBytes }) => stackBytes),
    resident.faultBytes,
  ];
  const threadBytes = resident.threadBytes + Math.max(deepestAt(undefined, entries), ROM_STACK_BYTES);
  return handlerBytes.reduce((sum, bytes) => sum + EXCEPTION_BYTES + bytes, threadBytes);
}
