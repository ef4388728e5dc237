import { Label } from "../../../shared/screen/lamps";
import { numbered, type Parameter } from "./command";

export const LABEL = numbered(["none", "price", "total", "paid", "change"], Label.None);

export function digits(cells: number): Parameter<Uint8Array> {
  return {
    usage: `<number of 1-${cells} digits>`,
    parse: (word) => (/^[\d.-]+$/.test(word) ? Buffer.from(word) : undefined),
  };
}
