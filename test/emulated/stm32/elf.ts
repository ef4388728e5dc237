// Reads a 32-bit little-endian ELF file, by the System V ABI.
const LOADABLE = 1;
const SYMBOL_TABLE = 2;
const SYMBOL_BYTES = 16;

/** The entries of the program's or the sections' header table, each as its words. */
function headersOf(file, tableAt, sizeAt) {
  const [start, size] = [file.readUInt32LE(tableAt), file.readUInt16LE(sizeAt)];
  return Array.from({ length: file.readUInt16LE(sizeAt + 2) }, (_, index) =>
    Array.from({ length: size / 4 }, (_, word) => file.readUInt32LE(start + index * size + 4 * word)),
  );
}

/** What is programmed into flash, and where. */
export function segmentsOf(file) {
  return headersOf(file, 28, 42)
    .filter(([type]) => type === LOADABLE)
    .map(([, offset, , address, size]) => ({ address, bytes: file.subarray(offset, offset + size) }));
}

/** Each symbol's address, by its name. */
export function symbolsOf(file) {
  const sections = headersOf(file, 32, 46).map(([, type, , , offset, size, link]) => ({
    type,
    offset,
    size,
    link,
  }));
  const { offset, size, link } = sections.find(({ type }) => type === SYMBOL_TABLE);
  const symbols = new Map();
  for (let at = offset; at < offset + size; at += SYMBOL_BYTES) {
    const nameAt = sections[link].offset + file.readUInt32LE(at);
    symbols.set(file.toString("latin1", nameAt, file.indexOf(0, nameAt)), file.readUInt32LE(at + 4));
  }
  return symbols;
}
