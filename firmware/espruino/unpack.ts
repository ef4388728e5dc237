import { bind } from "./compiled-image";

/** `text` is the address of the packed image. */
export function unpackImage(text: number): void {
  const odds = new Uint8Array(ODDS_BYTES);
  bind<(text: number, end: number, odds: number) => void>(ENTRIES.unpack)(
    text,
    UNPACKED_BYTES,
    E.getAddressOf(odds, true),
  );
}
