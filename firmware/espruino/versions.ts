// What differs between versions of Espruino.

/** The most input that Espruino queues as one piece. */
export const PIECE_BYTES = 64;

/** A number that sorts as the versions do. "2v29.96" is the 96th build after the release "2v29". */
export function rankOf(version: string): number {
  const release = 100 * parseInt(version) + parseInt(version.substring(2), 10);
  return 10_000 * release + (parseInt(version.substring(5), 10) || 0);
}

export const FIRST_WITHOUT_CUTS = "2v29.96";

/** See cut-input.ts. */
export function cutsInput(version: string): boolean {
  return rankOf(version) >= rankOf("2v26") && rankOf(version) < rankOf(FIRST_WITHOUT_CUTS);
}
