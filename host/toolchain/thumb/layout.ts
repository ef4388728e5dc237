// Lays the core's objects out in memory. A field has the same slot in every object that has it,
// so the code needs no types.
import type { Assembly } from "./assemble";
import { functionLabel } from "./frame";
import { SHORT_OFFSET_LIMIT } from "./limits";
import type { Heap, Program } from "./program";

function isRecord(object: object): object is Heap {
  return !Array.isArray(object) && !(object instanceof Uint8Array);
}

/** Gives each field the lowest slot that is free in all its objects, the fields of small objects first. */
export function assignSlots(program: Program): Map<string, number> {
  const shapes = program
    .objects()
    .filter(isRecord)
    .map((object) => Object.keys(object).filter((field) => program.usedFields.has(field)));
  // Arrays and buffers start with their length.
  const slots = new Map<string, number>(program.usedFields.has("length") ? [["length", 0]] : []);
  for (const field of shapes.toSorted((a, b) => a.length - b.length).flat()) {
    if (slots.has(field)) continue;
    const taken = new Set(
      shapes
        .filter((shape) => shape.includes(field))
        .flatMap((shape) => shape.map((other) => slots.get(other))),
    );
    let slot = 0;
    while (taken.has(slot)) slot++;
    slots.set(field, slot);
  }
  return slots;
}

function wordsOf(object: object, slots: Map<string, number>): unknown[] {
  if (Array.isArray(object)) return [object.length, ...object];
  if (object instanceof Uint8Array) return [object.length];
  if (Object.getPrototypeOf(object) !== Object.prototype)
    throw new Error(`The core cannot hold a ${object.constructor.name}`);
  const words: unknown[] = [0];
  for (const [field, value] of Object.entries(object)) if (slots.has(field)) words[slots.get(field)!] = value;
  return [...words];
}

/** The program is sound, and does not fit. */
export class TooLarge extends Error {}

export interface Layout {
  image: Uint8Array;
  /** The offset of each word that holds the offset of an object or a function, in rising order. */
  references: number[];
}

/** Appends the objects to the code. A spare word comes first, and then the root. */
export function layOutImage(
  program: Program,
  slots: Map<string, number>,
  { code, labels }: Assembly,
  limitBytes: number,
): Layout {
  const all = program.objects();
  const objects = [
    ...all.filter((object) => !(object instanceof Uint8Array)),
    ...all.filter((object) => object instanceof Uint8Array),
  ];
  const offsets = new Map<unknown, number>();
  let size = code.length + 4;
  for (const object of objects) {
    offsets.set(object, size);
    size +=
      4 * (wordsOf(object, slots).length + (object instanceof Uint8Array ? Math.ceil(object.length / 4) : 0));
  }
  if (size > limitBytes) throw new TooLarge(`The core takes ${size} bytes, and ${limitBytes} is the limit`);
  if (code.length >= SHORT_OFFSET_LIMIT)
    throw new TooLarge(`The core's code takes ${code.length} bytes, and ${SHORT_OFFSET_LIMIT} is the limit`);

  const image = Buffer.alloc(size);
  const references: number[] = [];
  image.set(code);
  for (const object of objects) {
    if (object instanceof Uint8Array) image.set(object, offsets.get(object)! + 4);
    wordsOf(object, slots).forEach((value, slot) => {
      const at = offsets.get(object)! + 4 * slot;
      const target = typeof value === "function" ? labels[functionLabel(value.name)] + 1 : offsets.get(value);
      image.writeInt32LE(target ?? wordOf(value), at);
      if (target !== undefined) references.push(at);
    });
  }
  return { image, references };
}

/** For an image that can be loaded anywhere: chains its references from the spare word, as `relocate` expects. */
export function chainReferences({ image, references }: Layout, spareWordAt: number): void {
  const words = new DataView(image.buffer, image.byteOffset);
  [spareWordAt, ...references].reduce((last, at) => {
    words.setUint16(last + 2, words.getUint16(last + 2, true) + at - last, true);
    return at;
  });
}

/** For an image whose address is known. */
export function resolveReferences({ image, references }: Layout, address: number): void {
  const words = new DataView(image.buffer, image.byteOffset);
  for (const at of references) words.setUint32(at, words.getUint32(at, true) + address, true);
}

function wordOf(value: unknown): number {
  const word = Number(value ?? 0);
  if (typeof value === "string" || word !== (word | 0))
    throw new Error(`The core cannot hold ${String(value)}`);
  return word;
}
