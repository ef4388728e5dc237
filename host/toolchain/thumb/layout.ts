// Lays the core's objects out in memory. A field has the same slot in every object that has it,
// so the code needs no types.
import { functionLabel } from "./frame";
import { IMAGE_LIMIT_BYTES, SHORT_OFFSET_LIMIT } from "./limits";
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

/** Appends the objects to the code, with their references chained as `relocate` expects. */
export function layOutImage(
  program: Program,
  slots: Map<string, number>,
  code: Uint8Array,
  labels: Record<string, number>,
): Uint8Array {
  const all = program.objects();
  const objects = [
    ...all.filter((object) => !(object instanceof Uint8Array)),
    ...all.filter((object) => object instanceof Uint8Array),
  ];
  const offsets = new Map<unknown, number>();
  // A word of its own heads the chain, just before the root.
  let size = code.length + 4;
  for (const object of objects) {
    offsets.set(object, size);
    size +=
      4 * (wordsOf(object, slots).length + (object instanceof Uint8Array ? Math.ceil(object.length / 4) : 0));
  }
  if (size > IMAGE_LIMIT_BYTES)
    throw new Error(`The core takes ${size} bytes, and ${IMAGE_LIMIT_BYTES} is the limit`);
  if (code.length >= SHORT_OFFSET_LIMIT)
    throw new Error(`The core's code takes ${code.length} bytes, and ${SHORT_OFFSET_LIMIT} is the limit`);

  const image = Buffer.alloc(size);
  image.set(code);
  let lastReference = code.length;
  for (const object of objects) {
    if (object instanceof Uint8Array) image.set(object, offsets.get(object)! + 4);
    wordsOf(object, slots).forEach((value, slot) => {
      const at = offsets.get(object)! + 4 * slot;
      const target = typeof value === "function" ? labels[functionLabel(value.name)] + 1 : offsets.get(value);
      if (target === undefined) return void image.writeInt32LE(wordOf(value), at);
      image.writeUInt32LE(target, at);
      image.writeUInt16LE(image.readUInt16LE(lastReference + 2) + at - lastReference, lastReference + 2);
      lastReference = at;
    });
  }
  return image;
}

function wordOf(value: unknown): number {
  const word = Number(value ?? 0);
  if (typeof value === "string" || word !== (word | 0))
    throw new Error(`The core cannot hold ${String(value)}`);
  return word;
}
