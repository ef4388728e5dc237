/** As the manual numbers them. Each adds its number to the 7-bit address. */
const BRIDGES = [1, 2, 4];

export function bridgesOf(busAddress: number): string {
  const closed = BRIDGES.filter((bridge) => busAddress & bridge);
  if (closed.length === 0) return "all solder bridges open";
  return `solder bridge${closed.length > 1 ? "s" : ""} ${closed.join(" + ")} closed`;
}
