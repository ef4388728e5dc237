// Puts the measurements of an emulated RP2040 into words.
import { latenessOf } from "../emulated/rp2040/measures";

export function describe({ lost, rightAtEnd, halfWritten, paintsPerSecond, violations, load, longestUs }) {
  const longest = Object.entries(longestUs).map(([handler, us]) => `${handler} ${Math.ceil(us)} us`);
  return [
    `${lost} lost, ${halfWritten} half-written, ${violations.length} violations`,
    `${rightAtEnd ? "right" : "WRONG"} last screen, ${paintsPerSecond.toFixed(1)} paints/s`,
    `load ${(100 * load).toFixed(1)}%, longest ${longest.join(", ")}`,
  ].join(", ");
}

export function describeLateness(gaps, display) {
  const late = latenessOf(gaps, display);
  const [least, ninth, worst] = [0, 0.9, 1].map((share) =>
    late[Math.ceil(share * (late.length - 1))].toFixed(1),
  );
  return `${least} to ${worst} us late, nine in ten of ${late.length} within ${ninth}`;
}
