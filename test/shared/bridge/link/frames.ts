import { crc16 } from "../../../../shared/bridge/link/codec";

/** A frame as it travels, spelled apart from the codec and its buffer sizes. */
export function frameText(contents) {
  const crc = crc16(Uint8Array.from(contents), contents.length);
  return `@${Buffer.of(...contents, crc >> 8, crc & 0xff)
    .toString("hex")
    .toUpperCase()}\n`;
}
