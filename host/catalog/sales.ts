// Whether a sale is on, by its dates. They are in this computer's time zone.
import { daysWithMonthName } from "./month-names";
import { quote, RowFault } from "./problems";
import { textOf, type TableCell } from "./table";

const TIME = /(?:[ T]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+Z?)? ?([ap]m)?)?$/i;
const DATE = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})$/;
const WITH_OFFSET = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/;

/** A spreadsheet's count of days, as a date that lost its format is saved. These are the years 2009 to 2064. */
const DAY_COUNT = /^[45]\d{4}([.,]\d+)?$/;
const SECONDS_A_DAY = 86_400;

export interface Sale {
  isOn: boolean;
  /** When that changes, if it will. */
  changesAt: Date | undefined;
}

/** Year, month and day. A spreadsheet that saved the file again may have put either of the last two first. */
function daysInFigures(text: string): number[][] {
  const [, first, mark, second, third] =
    DATE.exec(text.replace(/^(20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3").replace(/\.$/, "")) ?? [];
  if (first === undefined) return [];
  const [a, b, c] = [first, second, third].map(Number);
  const year = c < 100 ? 2000 + c : c;
  return first.length === 4 ? [[a, b, c]] : [[year, b, a], ...(mark === "." ? [] : [[year, a, b]])];
}

function daysOf(text: string): number[][] {
  const days = /\p{Letter}/u.test(text) ? daysWithMonthName(text) : daysInFigures(text);
  return days.filter(([y, month, day]) => new Date(y, month - 1, day).getMonth() === month - 1);
}

/** Each moment that the cell may mean. A sale lasts through the day, or the minute, on which it ends. */
function momentsOf(cell: TableCell | undefined, isEnd: boolean): number[] {
  const text = cell instanceof Date ? (cell.toJSON() ?? "?").replace("T00:00:00.000Z", "") : textOf(cell);
  if (text === "") return [isEnd ? Infinity : -Infinity];
  if (typeof cell === "string" && WITH_OFFSET.test(text))
    return [Date.parse(text) + (isEnd ? 1000 : 0)].filter(Number.isFinite);
  if (DAY_COUNT.test(text)) {
    const days = Number(text.replace(",", "."));
    const lastsSeconds = Number.isInteger(days) ? SECONDS_A_DAY : 1;
    const seconds = Math.round((days % 1) * SECONDS_A_DAY) + (isEnd ? lastsSeconds : 0);
    return [new Date(1899, 11, 30 + Math.floor(days), 0, 0, seconds).getTime()];
  }
  const [time, hour, minute = 0, second, half] = TIME.exec(text.slice(0, 40))!;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour ?? 0);
  const lastsSeconds = hour === undefined ? SECONDS_A_DAY : second === undefined ? 60 : 1;
  const seconds = Number(second ?? 0) + (isEnd ? lastsSeconds : 0);
  return daysOf(text.slice(0, text.length - time.length)).map(([year, month, day]) =>
    new Date(year, month - 1, day, hours, Number(minute), seconds).getTime(),
  );
}

export function isDate(cell: TableCell | undefined): boolean {
  return textOf(cell) !== "" && momentsOf(cell, false).length > 0;
}

export function readSale(
  starts: TableCell | undefined,
  ends: TableCell | undefined,
  now: Date,
): Sale | RowFault {
  const [froms, untils] = [momentsOf(starts, false), momentsOf(ends, true)];
  const nowMs = now.getTime();
  const readings = froms.flatMap((from) => untils.map((until) => from <= nowMs && nowMs < until));
  if (new Set(readings).size !== 1) {
    const dates = [starts, ends].map(textOf).filter((text) => text !== "");
    return new RowFault(
      `the sale's dates, ${dates.map(quote).join(" to ")}, ${readings.length > 0 ? "read two ways" : "cannot be read"}. Write them as 2031-01-31.`,
    );
  }
  const next = Math.min(...(readings[0] ? untils : froms).filter((moment) => moment > nowMs));
  return { isOn: readings[0], changesAt: next === Infinity ? undefined : new Date(next) };
}

export function dayOf(moment: Date): string {
  const parts = [moment.getFullYear(), moment.getMonth() + 1, moment.getDate()];
  return parts.map((part) => String(part).padStart(2, "0")).join("-");
}
