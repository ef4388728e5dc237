import { PolebridgeError } from "../support/errors";

const MOST_LISTED = 50;
const LONGEST_QUOTED = 40;

/** What is wrong with one cell or row, with its remedy. */
export class RowFault {
  constructor(readonly cause: string) {}
}

export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}...` : text);
}

export function badCatalog(path: string, cause: string): PolebridgeError {
  return new PolebridgeError("BAD_DATA", `${path}: ${cause}`);
}

/** Keeps the first remarks on a file's rows, and counts the rest. */
export class Remarks {
  private readonly listed: string[] = [];
  private readonly kinds = new Set<string>();
  private count = 0;

  constructor(private readonly path: string) {}

  add(row: number, text: string): void {
    if (++this.count <= MOST_LISTED) this.listed.push(`${this.path}: row ${row}: ${text}`);
  }

  /** For what holds of many rows alike. It is listed however many remarks there are. */
  addOnce(row: number, kind: string, text: string): void {
    if (this.kinds.has(kind)) return;
    this.kinds.add(kind);
    this.count++;
    this.listed.push(`${this.path}: row ${row}: ${text} Later rows like it are not listed.`);
  }

  lines(): string[] {
    const rest = this.count - this.listed.length;
    return rest > 0 ? [...this.listed, `${this.path}: and ${rest} more.`] : this.listed;
  }
}
