export type ErrorCode =
  | "BAD_USAGE"
  | "BAD_CONFIGURATION"
  | "BAD_DATA"
  | "BUILD_FAILED"
  | "NO_ROOM"
  | "PORT_MISSING"
  | "PORT_BUSY"
  | "PORT_FORBIDDEN"
  | "PORT_FAILED"
  | "NO_ANSWER"
  | "REFUSED"
  | "WRONG_BOARD"
  | "VERIFY_FAILED";

/** A failure that the user can act on. The message names the cause and the remedy. */
export class PolebridgeError extends Error {
  override readonly name = "PolebridgeError";

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Told of something that is allowed, but that the user should know. */
export type Warn = (text: string) => void;

export function messageOf(error: unknown): string {
  return error instanceof Object && "message" in error ? String(error.message) : String(error);
}
