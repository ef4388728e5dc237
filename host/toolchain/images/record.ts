import { Header, RECORD_FORMAT } from "../../../firmware/slots";
import { crc32 } from "../../support/crc32";

/** Puts the header of `firmware/slots.ts` before an image. */
export function recordOf(image: Uint8Array, generation: number, revision: number): Uint8Array {
  const field = (value: number, from: Header, end: Header): string =>
    value.toString(16).padStart(end - from, "0");
  const fields = [
    field(RECORD_FORMAT, Header.Format, Header.Generation),
    field(generation, Header.Generation, Header.Revision),
    field(revision, Header.Revision, Header.Length),
    field(image.length, Header.Length, Header.Image),
  ];
  const checked = Buffer.concat([Buffer.from(fields.join("")), image]);
  return Buffer.concat([Buffer.from(field(crc32(checked), Header.Crc, Header.Format)), checked]);
}
