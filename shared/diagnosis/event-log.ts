// The adapter's last events, in memory. The board keeps only facts: the host finds the words and the remedy.
import { boundedProduct, smaller } from "../base/bounds";
import { byteAt, copyBytes, createBytes, put2, type Bytes } from "../base/bytes/index";
import { numberAt, putNumber } from "../bridge/link/codec";
import type { Doubt } from "../screen/amounts/reader";
import { MOST_CELLS } from "../screen/screen";

export const LOG_EVENTS = 64;
export const COLUMN_RADIX = 256;
/** A tally stops here, far below what a number can hold. */
const MOST_FAULTS = 999_999_999;

/** Each comment says what the event's subject and value are. The link carries these numbers, so add only at the end. */
export const enum EventKind {
  /** The display, and the reader's `Doubt` times `COLUMN_RADIX` plus the screen's columns. Its cells follow. */
  Withheld,
  /** The port, and how many. */
  LineErrors,
  /** No subject, and how many. */
  UnknownBytes,
  /** No subject, and how often. */
  InputLost,
  /** The display, and its `Health`. */
  DisplayLost,
  /** The display. */
  DisplayFound,
  /** The first good screen since the start, or since a fault of the line. */
  TillHeard,
  /** No subject, and the line that `baud: auto` uses from now on. 0 while it searches. */
  LineFound,
  /** No subject, and twice the dialect's place from 1, plus 1 for UTF-8. Less than 2 while it searches. */
  DialectFound,
  /** No subject, and the line that was measured, which is not the fixed one. */
  LineDiffers,
  SettingsPushed,
  /** No subject, and how many products the new list has. */
  PricesChanged,
}

/** Where the parts of an event's record are. The seconds and the value are numbers of the link. */
export const enum RecordAt {
  Kind,
  Subject,
  Seconds,
  Value = 6,
  Cells = 10,
}

interface LoggedEvent {
  readonly record: Bytes;
  length: number;
}

export interface EventLog {
  /** A ring. The event with the number n is at n % `LOG_EVENTS`. */
  readonly events: readonly LoggedEvent[];
  /** How many have been logged since the start. */
  count: number;
  /** The events from this number on are all tallies. */
  firstTally: number;
  /** The time that the next event gets, in seconds since the start. */
  seconds: number;
}

export function createEventLog(): EventLog {
  const events: LoggedEvent[] = [];
  for (let i = 0; i < LOG_EVENTS; i++)
    events.push({ record: createBytes(RecordAt.Cells + MOST_CELLS), length: 0 });
  return { events, count: 0, firstTally: 0, seconds: 0 };
}

function eventAt(log: EventLog, number: number): LoggedEvent {
  return log.events[number % LOG_EVENTS];
}

function writeEvent(
  log: EventLog,
  event: LoggedEvent,
  kind: EventKind,
  subject: number,
  value: number,
): void {
  const at = putNumber(event.record, put2(event.record, RecordAt.Kind, kind, subject), log.seconds);
  event.length = putNumber(event.record, at, value);
}

export function logEvent(log: EventLog, kind: EventKind, subject: number, value: number): void {
  writeEvent(log, eventAt(log, log.count), kind, subject, value);
  log.count++;
  log.firstTally = log.count;
}

/**
 * Logs a number of faults. It adds them to the last tally of their kind unless another sort of event has come
 * since, so that a noisy line cannot push everything else out of the log.
 */
export function logTally(log: EventLog, kind: EventKind, subject: number, faults: number): void {
  if (faults <= 0) return;
  for (let number = log.firstTally; number < log.count; number++) {
    const event = eventAt(log, number);
    if (byteAt(event.record, RecordAt.Kind) === kind && byteAt(event.record, RecordAt.Subject) === subject)
      return writeEvent(
        log,
        event,
        kind,
        subject,
        smaller(numberAt(event.record, RecordAt.Value) + faults, MOST_FAULTS),
      );
  }
  writeEvent(log, eventAt(log, log.count), kind, subject, faults);
  log.count++;
}

/** Logs a screen whose amount a display of digits was not given. */
export function logWithheld(
  log: EventLog,
  display: number,
  doubt: Doubt,
  cells: Bytes,
  columns: number,
  size: number,
): void {
  const event = eventAt(log, log.count);
  logEvent(log, EventKind.Withheld, display, boundedProduct(doubt, COLUMN_RADIX) + columns);
  copyBytes(event.record, RecordAt.Cells, cells, 0, size);
  event.length = RecordAt.Cells + size;
}

/** Copies an event's record and returns where it ends. It copies nothing if the log does not have that event. */
export function putEvent(log: EventLog, number: number, out: Bytes, at: number): number {
  if (number >= log.count || number < log.count - LOG_EVENTS) return at;
  const event = eventAt(log, number);
  copyBytes(out, at, event.record, 0, event.length);
  return at + event.length;
}
