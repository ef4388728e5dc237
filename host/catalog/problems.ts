import { PolebridgeError } from "../support/errors";

const LONGEST_QUOTED = 40;

/**
 * A few faults of a `row` cost only those rows. So do faults of `shape`, while most rows are sound enough to
 * judge them by. One fault of the `list` refuses it. A sound list may have any number of `usual` ones.
 */
export type FaultScope = "row" | "shape" | "list" | "usual";

/** What is wrong with one cell or row, with its remedy. */
export class RowFault {
  constructor(
    readonly cause: string,
    readonly scope: FaultScope = "row",
  ) {}
}

export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}...` : text);
}

export function badCatalog(path: string, cause: string): PolebridgeError {
  return new PolebridgeError("BAD_DATA", `${path}: ${cause}`);
}

/** What messages call a list. The folders of an absolute path would fill half of every line. */
export function shortName(path: string): string {
  return /^([a-z]:)?[\\/]/i.test(path) ? path.split(/[\\/]/).at(-1)! : path;
}
