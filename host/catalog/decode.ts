import iconv from "iconv-lite";
import { decodeUnicode } from "../support/unicode";

const CODE_PAGES = ["cp1252", "gbk", "big5", "cp1251"];
const SAMPLE_BYTES = 65_536;

interface Decoded {
  text: string;
  warnings: string[];
}

/** A few zero bytes are damage, and would pass for UTF-16. */
function withoutStrayZeros(bytes: Buffer): Buffer {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = sample.filter((byte) => byte === 0).length;
  const isStray = zeros > 0 && zeros * 20 < sample.length && sample[0] < 0xfe;
  return isStray ? Buffer.from(bytes.map((byte) => byte || 0x20)) : bytes;
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString("utf8", 0, SAMPLE_BYTES).replace(/[\0-\x7f]+/g, "");
  const sound = beyondAscii.replaceAll("\ufffd", "").length;
  return beyondAscii.startsWith("\ufeff") || sound > 2 * (beyondAscii.length - sound);
}

/** The ways in which the bytes may be text, the likeliest first. */
export function* decodings(path: string, file: Buffer, encoding: string | undefined): Generator<Decoded> {
  const bytes = withoutStrayZeros(file);
  const text = decodeUnicode(bytes) ?? (encoding && iconv.decode(bytes, encoding));
  if (text !== undefined) return yield { text, warnings: [] };
  for (const guess of isMostlyUtf8(bytes) ? ["utf8", ...CODE_PAGES] : CODE_PAGES)
    yield {
      text: iconv.decode(bytes, guess),
      warnings: [
        `${path} is not valid Unicode, and was read as ${guess}. If names look wrong, set catalog.encoding.`,
      ],
    };
}
