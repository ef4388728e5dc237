// Zooming the timeline. Most of a wire's time is silence, so zooming in heads for the bytes.
import { lengthOf, overlaps, type Burst } from "./bursts";
import type { Span } from "./protocol";

const NARROWEST_US = 200;
const WIDEST_US = 3600e6;

function middleOf({ startUs, endUs }: Span): number {
  return (startUs + endUs) / 2;
}

/** `atUs` itself if a burst is there, or else the middle of the nearest one. */
function nearestTraffic(bursts: Burst[], atUs: number): number {
  const distanceOf = ({ startUs, endUs }: Span): number => Math.max(startUs - atUs, atUs - endUs, 0);
  const [nearest] = [...bursts].sort((a, b) => distanceOf(a) - distanceOf(b));
  return !nearest || distanceOf(nearest) === 0 ? atUs : middleOf(nearest);
}

/** The `pointer`, a fraction of the width, stays in place for as long as that leaves bytes visible. */
export function zoomed(visible: Span, factor: number, bursts: Burst[], pointer?: number): Span {
  const lengthUs = Math.min(WIDEST_US, Math.max(NARROWEST_US, lengthOf(visible) / factor));
  const anchor = pointer ?? 0.5;
  const anchorUs = visible.startUs + anchor * lengthOf(visible);
  const spanFrom = (startUs: number): Span => ({ startUs, endUs: startUs + lengthUs });
  const inPlace = spanFrom(anchorUs - anchor * lengthUs);
  if (factor <= 1 || (pointer !== undefined && bursts.some((burst) => overlaps(burst, inPlace))))
    return inPlace;
  return spanFrom(nearestTraffic(bursts, anchorUs) - anchor * lengthUs);
}
