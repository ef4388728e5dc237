// Fetches an adapter's log as it keeps it: facts, with no words yet.
import { numberAt, Request } from "../../../shared/bridge/link/codec";
import { COLUMN_RADIX, LOG_EVENTS, RecordAt, type EventKind } from "../../../shared/diagnosis/event-log";
import { keepsLog } from "../../config/signs";
import { PolebridgeError } from "../../support/errors";
import type { Manifest } from "../../toolchain/images/manifest";
import { numberBytes, type LinkClient } from "../adapter/link-client";
import { rowsOf } from "./judge";

/** `EventKind` says what the subject and the value are. */
export interface LogRecord {
  kind: EventKind;
  subject: number;
  value: number;
  ageSeconds: number;
  /** Of a withheld screen. */
  rows?: string[];
}

export interface LogRecords {
  uptimeSeconds: number;
  restartCause: number;
  /** How many older events the log had no room for. */
  dropped: number;
  records: LogRecord[];
}

export async function readLogRecords(
  link: LinkClient,
  { configuration, repertoire }: Manifest,
): Promise<LogRecords> {
  if (!keepsLog(configuration.board))
    throw new PolebridgeError(
      "REFUSED",
      `The ${configuration.board.title} keeps no log: only \`board: rp2040\` and \`board: host\` do. Use \`status\` for its counters, and \`decode\` on a recording for withheld amounts.`,
    );
  const [uptimeSeconds, restartCause, count] = await link.numbers(Request.Log);
  const records: LogRecord[] = [];
  for (let number = Math.max(count - LOG_EVENTS, 0); number < count; number++) {
    const record = await link.request(Request.LogEvent, numberBytes(number));
    // A newer event has taken its place meanwhile.
    if (record.length === 0) continue;
    const value = numberAt(record, RecordAt.Value);
    const cells = record.subarray(RecordAt.Cells);
    records.push({
      kind: record[RecordAt.Kind],
      subject: record[RecordAt.Subject],
      value,
      ageSeconds: Math.max(uptimeSeconds - numberAt(record, RecordAt.Seconds), 0),
      ...(cells.length > 0 && { rows: rowsOf(cells, value % COLUMN_RADIX, repertoire) }),
    });
  }
  return { uptimeSeconds, restartCause, dropped: count - records.length, records };
}
