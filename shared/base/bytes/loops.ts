// The loops over bytes. A target replaces those that it can do faster.
import { byteAt, setByte, type Bytes } from "./memory";

export function fillBytes(bytes: Bytes, from: number, end: number, value: number): void {
  for (; from < end; from++) setByte(bytes, from, value);
}

/** Source and target may overlap. */
export function copyBytes(target: Bytes, at: number, source: Bytes, from: number, count: number): void {
  if (at <= from) for (let i = 0; i < count; i++) setByte(target, at + i, byteAt(source, from + i));
  else for (let i = count - 1; i >= 0; i--) setByte(target, at + i, byteAt(source, from + i));
}

/** Writes to the start of `target`. */
export function translateBytes(
  target: Bytes,
  table: Bytes,
  source: Bytes,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) setByte(target, i, byteAt(table, byteAt(source, from + i)));
}

/** Returns `end` if no byte lies in the range. */
export function findInRange(bytes: Bytes, from: number, end: number, low: number, high: number): number {
  while (from < end && (byteAt(bytes, from) < low || byteAt(bytes, from) > high)) from++;
  return from;
}

/** Returns `end` if there is none. */
export function findDifference(a: Bytes, b: Bytes, from: number, end: number): number {
  while (from < end && byteAt(a, from) === byteAt(b, from)) from++;
  return from;
}
