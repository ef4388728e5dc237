import { formatGap, gapsOf, lengthOf, overlaps } from "./bursts";
import { html } from "./dom";
import type { Span } from "./protocol";
import type { Lane } from "./timeline-drawing";

/** A gap counts where the bursts on both of its sides are visible. */
export function gapRow({ name, bursts }: Lane, visible: Span): HTMLElement {
  const visibleBursts = bursts.filter((burst) => overlaps(burst, visible));
  const bytes = visibleBursts.flatMap((burst) => burst.bytes).filter((byte) => overlaps(byte, visible));
  const gapsUs = gapsOf(visibleBursts).map(lengthOf);
  const extremes = [Math.min, Math.max].map((pick) => (gapsUs.length > 0 ? formatGap(pick(...gapsUs)) : "–"));
  const cells = [bytes.length, visibleBursts.length, ...extremes].map((figure) =>
    html("td", {}, String(figure)),
  );
  return html("tr", {}, html("th", { scope: "row" }, name), ...cells);
}
