// Replaces core.ts on the ARM boards, where the build has compiled the core to Thumb code.
import { COUNT_MASK, COUNT_SHIFT, OFFSET_MASK, ROUTE_SHIFT } from "../thumb/job-layout";
import type * as interpreted from "./interpreted-core";

const image = new Uint8Array(IMAGE_BYTES);
let inbox = 0;

/** For a whole array `E.toString` gives the very same bytes, not a copy. The 1 selects Thumb state. */
function bind<Entry = () => number>(offset: number): Entry {
  const code = E.toString(image);
  return E.nativeCall(offset + 1, "int(int,int,int)", code);
}

export const advance = bind<typeof interpreted.advance>(ENTRIES.advance);
export const receive = bind<typeof interpreted.receive>(ENTRIES.receive);
export const finishJob = bind<typeof interpreted.finishJob>(ENTRIES.finishJob);
export const jobReadyUs = bind(ENTRIES.jobReadyUs);
export const missInput = bind<typeof interpreted.missInput>(ENTRIES.missInput);
export const recover = bind<typeof interpreted.recover>(ENTRIES.recover);
const attachSettingsAt = bind<(address: number, size: number) => void>(ENTRIES.attachSettings);
const attachCatalogAt = bind<(address: number, size: number) => void>(ENTRIES.attachCatalog);

/** The strings are mapped from flash, where the core reads them. */
export function attachImages(settings: string, catalog: string): void {
  attachCatalogAt(E.getAddressOf(catalog, true), catalog.length);
  attachSettingsAt(E.getAddressOf(settings, true), settings.length);
}

/** The build hands the image over in pieces, so that memory never holds it twice. */
export function loadPiece(offset: number, text: string): void {
  image.set(E.toUint8Array(text), offset);
}

export function loadCore(packedAt: number, end: number, oddsBytes: number): void {
  const odds = new Uint8Array(oddsBytes);
  bind<(packedAt: number, end: number, odds: number) => void>(ENTRIES.unpack)(
    packedAt,
    end,
    E.getAddressOf(odds, true),
  );
  inbox = bind(ENTRIES.inboxOffset)();
}

export function fillInbox(data: string): void {
  image.set(E.toUint8Array(data), inbox);
}

export function jobRoute(job: number): number {
  return ~job >> ROUTE_SHIFT;
}

export function jobData(job: number): Uint8Array {
  return new Uint8Array(image.buffer, ~job & OFFSET_MASK, (~job >> COUNT_SHIFT) & COUNT_MASK);
}
