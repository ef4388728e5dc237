/** Negative if `a` is the older release, and positive if `b` is. So 0.9.0 is older than 0.10.0. */
export function compareReleases(a: string, b: string): number {
  const [first, second] = [a, b].map((release) => release.split(".").map((part) => parseInt(part, 10)));
  return first.map((part, index) => part - second[index]).find(Boolean) ?? 0;
}
