// Gathers what is said of a list's rows, and decides whether its bad rows refuse it.
import { PolebridgeError } from "../support/errors";
import type { RowFault } from "./problems";

/** A list is refused if it has more bad rows than both of these. */
const FEW_BAD_ROWS = 5;
const BAD_SHARE = 0.1;
const FAULTS_LISTED = 50;
const FURTHER_EXAMPLES = 4;

/** A row, with its code and name as far as they are known. */
export interface RowPlace {
  /** Counted from 1, as a spreadsheet does. */
  row: number;
  code: string;
  name: string;
}

export interface LeftOutRow extends RowPlace {
  reason: string;
}

interface Remark {
  row: number;
  text: string;
}

/** The first remark of a kind, the next few rows that have it, and the number of all. */
interface Group extends Remark {
  examples: number[];
  count: number;
}

/** Remarks are of one kind if they differ only in their figures and quoted cells. */
function kindOf(text: string): string {
  return text.replace(/ \("(?:\\.|[^"\\])*"\)|"(?:\\.|[^"\\])*"|[\d.]+/g, "");
}

function addTo(groups: Map<string, Group>, row: number, text: string): void {
  const kind = kindOf(text);
  const group = groups.get(kind);
  if (!group) return void groups.set(kind, { row, text, examples: [], count: 1 });
  group.count++;
  if (group.examples.length < FURTHER_EXAMPLES) group.examples.push(row);
}

export class Report {
  readonly leftOut: LeftOutRow[] = [];
  private readonly doubts = new Map<string, Group>();
  private readonly warnings = new Map<string, Group>();
  private readonly faults: Remark[] = [];
  private readonly badRows = new Set<number>();
  private misshapenRows = 0;
  private hasFaultOfList = false;

  constructor(private readonly path: string) {}

  warn(row: number, text: string): void {
    addTo(this.warnings, row, text);
  }

  /** Warns that a price may be wrong. Such warnings come first. */
  doubt(row: number, text: string): void {
    addTo(this.doubts, row, text);
  }

  leaveOut(place: RowPlace, reason: string): void {
    this.leftOut.push({ ...place, reason });
    this.warn(place.row, reason);
  }

  /** Notes what refuses a strict list. */
  fault(row: number, { cause, scope }: RowFault): void {
    this.faults.push({ row, text: cause });
    if (scope === "row" || scope === "shape") this.badRows.add(row);
    if (scope === "shape") this.misshapenRows++;
    this.hasFaultOfList ||= scope === "list";
  }

  leaveOutFor(place: RowPlace, fault: RowFault): void {
    this.fault(place.row, fault);
    this.leaveOut(place, `${fault.cause} The product is left out.`);
  }

  /** Throws if the faults refuse the list. */
  judge(goodRows: number, isStrict: boolean): void {
    if (this.faults.length === 0) return;
    const bad = this.badRows.size;
    const areMany = bad > Math.max(FEW_BAD_ROWS, (bad + goodRows) * BAD_SHARE);
    if (!isStrict && !this.hasFaultOfList && !areMany && goodRows > this.misshapenRows) return;
    const kinds = new Set<string>();
    const lines = this.faults.flatMap(({ row, text }, index) => {
      const isNewKind = kinds.size < kinds.add(kindOf(text)).size;
      return index < FAULTS_LISTED || isNewKind ? `${this.path}: row ${row}: ${text}` : [];
    });
    const rest = this.faults.length - lines.length;
    if (rest > 0) lines.push(`${this.path}: and ${rest} more.`);
    if (areMany && !isStrict)
      lines.push(`${this.path}: ${bad} of ${bad + goodRows} rows are bad, so the whole list is refused.`);
    throw new PolebridgeError("BAD_DATA", lines.join("\n"));
  }

  /** One line for each kind of warning. */
  lines(): string[] {
    const groups = [this.doubts, this.warnings].flatMap((kinds) =>
      [...kinds.values()].sort((a, b) => a.row - b.row),
    );
    return groups.map(({ row, text, examples, count }) => {
      const rows = [row, ...examples].join(", ") + (count > examples.length + 1 ? ", ..." : "");
      return `${this.path}: row ${row}: ${text}${count > 1 ? ` (${count} rows like this: ${rows})` : ""}`;
    });
  }
}
