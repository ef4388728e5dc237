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
 * Handlers of one priority cannot interrupt each other, so each priority counts once, with its deepest. The
 * resident part calls the adapter's `entries` and the ROM, so theirs come on top of its own.
 */
export function nestedStackBytes(
  resident: ResidentStack,
  entries: StackUser[],
  handlers: StackUser[],
): number {
  const priorities = new Set([...resident.handlers, ...handlers].map(({ priority }) => priority));
  const levels = [...priorities].map((priority) =>
    Math.max(
      deepestAt(priority, resident.handlers) + deepestAt(priority, entries),
      deepestAt(priority, handlers),
    ),
  );
  const threadBytes = resident.threadBytes + Math.max(deepestAt(undefined, entries), ROM_STACK_BYTES);
  return [...levels, resident.faultBytes].reduce((sum, bytes) => sum + EXCEPTION_BYTES + bytes, threadBytes);
}
