// The memory that holds the compiled code and its objects, and the way from JavaScript into it.

export const image = UNPACKED_IMAGE || new Uint8Array(IMAGE_BYTES);

/** For a whole array `E.toString` gives the very same bytes, not a copy. The 1 selects Thumb state. */
export function bind<Entry = () => number>(offset: number): Entry {
  const code = E.toString(image);
  return E.nativeCall(offset + 1, "int(int,int,int)", code);
}

const attachSettingsAt = bind<(address: number, size: number) => void>(ENTRIES.attachSettings);
const attachCatalogAt = bind<(address: number, size: number) => void>(ENTRIES.attachCatalog);

/** The strings are mapped from flash, where the core reads them. */
export function attachImages(settings: string, catalog: string): void {
  attachCatalogAt(E.getAddressOf(catalog, true), catalog.length);
  attachSettingsAt(E.getAddressOf(settings, true), settings.length);
}

/** The build hands the image over in pieces, so that memory never holds it twice. */
export function loadPiece(offset: number, text: string): void {
  // Two statements, so that the build does not repeat them for each piece.
  const bytes = E.toUint8Array(text);
  image.set(bytes, offset);
}

export function imageAddress(): number {
  return E.getAddressOf(E.toString(image), true);
}
