// What each image was packed from. A text is known by its start, which depends on all of it.
import { once } from "./cache";

const KEY_CHARACTERS = 200;

const keyOf = (text) => ["packed", text.slice(0, KEY_CHARACTERS)];

export function notePacked(text, bytes) {
  once(keyOf(text), () => ({ text, bytes }));
}

/** `memory` starts with a packed text. Undefined if that has been changed, or was not packed by a test. */
export function unpackedFrom(memory) {
  const found = Buffer.from(memory).toString("latin1");
  const { text, bytes } = once(keyOf(found), () => ({}));
  return text !== undefined && found.startsWith(text) ? bytes : undefined;
}
