// What a capture's bytes say about how its text is written, whatever the dialect.
import { isUtf8 } from "node:buffer";

/** Fewer may be a word or a code that happens to look so. */
const LEAST_LISTED_BYTES = 8;
const LISTED_SHARE = 0.9;
/** What listings put around their bytes: an offset, a column of text, prefixes and separators. */
const OFFSETS = /^\s*[0-9a-f]{4,8}(:|(?=( +[0-9a-f]{2}\b){2}))/gim;
const TEXT_COLUMN = / {2,}\|.*\|$|(?<=([0-9a-f]{2} ?){4}) {2,}(?![0-9a-f]{2}\b)\S.{0,15}$/gim;
const PREFIXES = /0x|\\x|\$/gi;
const SEPARATORS = /[\s,;:<>[\]{}"-]+/;
/** Not all, since a command's argument may be a high byte too. */
const UTF8_SHARE = 0.6;
/** The four-byte forms of the Latin letters and signs, which no code page's text has. */
const GB18030_LATIN = /\x81\x30[\x81-\x8a][0-9]/;

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

/** Whether the file spells bytes out, as a serial monitor's log does, and so is not the bytes themselves. */
export function isHexListing(bytes: Uint8Array): boolean {
  const text = textOf(bytes)
    .replace(/^\xef\xbb\xbf/, "")
    .replaceAll("\r", "");
  const words = text.replace(TEXT_COLUMN, "").replace(OFFSETS, "").replace(PREFIXES, " ").split(SEPARATORS);
  const listed = words.filter((word) => /^([0-9a-f]{2})+h?$/i.test(word)).join("");
  // Lines of whole amounts are digits too, but do not stand in pairs side by side.
  const isUnlikeAmounts = /[a-f]/i.test(listed) || /(\b\d\d ){7}/.test(text);
  return (
    isUnlikeAmounts && listed.length >= Math.max(2 * LEAST_LISTED_BYTES, LISTED_SHARE * words.join("").length)
  );
}

/** Text in a code page is hardly ever valid UTF-8. */
export function encodingOf(bytes: Uint8Array): "utf8" | "gb18030" | undefined {
  const text = textOf(bytes);
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, "latin1")));
  if (runs.length > 0 && valid.length >= UTF8_SHARE * runs.length) return "utf8";
  return GB18030_LATIN.test(text) ? "gb18030" : undefined;
}
