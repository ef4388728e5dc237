import iconv from "iconv-lite";

/** Undefined where the bytes are not Unicode text, and so in some code page. */
export function decodeUnicode(bytes: Buffer): string | undefined {
  const marked = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  if (marked || bytes.subarray(0, 64).includes(0)) return iconv.decode(bytes, "utf16");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
