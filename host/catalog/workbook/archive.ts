// A workbook is a zip of XML files. Each is read as a stream, since empty cells can make it very large.
import { Parser } from "saxen";
import { badCatalog } from "../problems";
import { Zip, type ZipEntry } from "./zip";

const UNPACKED_LIMIT_BYTES = 256 * 2 ** 20;
const PART_LIMIT = 2000;
/** Larger pieces cost memory, and smaller ones time. */
const PIECE_CHARACTERS = 2 ** 16;
/** The parser searches unfinished text again for each piece, so one that never ends must be stopped. */
const LONGEST_TEXT = 2 ** 22;

export type Attributes = Record<string, string | undefined>;

/** Elements and attributes come without their namespace's prefix, and attributes only on demand. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes, isEmpty: boolean): void;
  close?(name: string): void;
  text?(text: string): void;
}

export function beyondLimit(path: string, limit: string): Error {
  return badCatalog(
    path,
    `it ${limit}. Remove the sheets and columns that are not needed, or save it as CSV.`,
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function parserFor(handler: XmlHandler): Parser {
  const parser = new Parser();
  parser.on("openTag", (name, raw, decode, isEmpty) => {
    const attributes = (): Attributes => {
      const [given, local] = [raw(), {} as Attributes];
      // Of office:value-type and calcext:value-type, the first is the standard's.
      for (const key in given) local[localName(key)] ??= decode(given[key]);
      return local;
    };
    handler.open(localName(name), attributes, isEmpty);
  });
  parser.on("closeTag", (name) => handler.close?.(localName(name)));
  parser.on("text", (text, decode) => handler.text?.(decode(text)));
  parser.on("cdata", (text) => handler.text?.(text));
  return parser;
}

export class Archive {
  private roomBytes = UNPACKED_LIMIT_BYTES;
  private readonly zip: Zip;
  private readonly parts = new Map<string, ZipEntry>();

  constructor(
    readonly path: string,
    bytes: Uint8Array,
  ) {
    this.zip = new Zip(bytes);
    for (const entry of this.zip.entries())
      if (this.parts.set(entry.name.toLowerCase(), entry).size > PART_LIMIT)
        throw beyondLimit(path, `has more than the limit of ${PART_LIMIT} parts`);
  }

  has(part: string): boolean {
    return this.parts.has(part.toLowerCase());
  }

  /** `skipped` matches elements that mean nothing, which are much faster to cut out than to parse. */
  async read(part: string, handler: XmlHandler, skipped?: RegExp): Promise<void> {
    const entry = this.parts.get(part.toLowerCase());
    if (!entry) throw new Error(`${part} is missing`);
    // The stream fails if the part is larger than its entry says.
    this.roomBytes -= entry.size;
    if (this.roomBytes < 0)
      throw beyondLimit(this.path, `unpacks to more than the limit of ${UNPACKED_LIMIT_BYTES / 2 ** 20} MB`);
    const parser = parserFor(handler);
    let pending = "";
    for await (const text of this.zip.read(entry)) {
      pending += text;
      if (pending.length > LONGEST_TEXT) throw new Error(`${part} has a text without an end`);
      if (pending.length < PIECE_CHARACTERS || !text.includes("<")) continue;
      const end = pending.lastIndexOf("<");
      parser.write(skipped ? pending.slice(0, end).replace(skipped, "") : pending.slice(0, end));
      pending = pending.slice(end);
    }
    parser.write(pending).end();
  }
}
