// Buttons, keys, wheel and dragging for the timeline.
import { byId } from "./dom";
import type { Timeline } from "./timeline";

const ZOOM_STEP = 2;
const PAN_STEP = 0.2;
const WHEEL_PIXELS_A_DOUBLING = 200;

function connectKeys(timeline: Timeline, canvas: HTMLElement): void {
  const keys: Record<string, (() => void) | undefined> = {
    "+": () => timeline.zoom(ZOOM_STEP),
    "=": () => timeline.zoom(ZOOM_STEP),
    "-": () => timeline.zoom(1 / ZOOM_STEP),
    ArrowLeft: () => timeline.pan(-PAN_STEP),
    ArrowRight: () => timeline.pan(PAN_STEP),
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

/** A plain turn of the wheel is left to scroll the page. A pinch on a touchpad comes as Ctrl and wheel. */
function connectWheel(timeline: Timeline, canvas: HTMLElement): void {
  const onWheel = (event: WheelEvent): void => {
    if (event.ctrlKey || event.metaKey)
      timeline.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_A_DOUBLING), event.offsetX / canvas.clientWidth);
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) timeline.pan(event.deltaX / canvas.clientWidth);
    else return;
    event.preventDefault();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

function connectDragging(timeline: Timeline, canvas: HTMLElement): void {
  let lastX = 0;
  canvas.addEventListener("pointerdown", ({ pointerId, clientX, isPrimary }) => {
    if (!isPrimary) return;
    canvas.setPointerCapture(pointerId);
    lastX = clientX;
  });
  canvas.addEventListener("pointermove", ({ pointerId, clientX, isPrimary }) => {
    if (!isPrimary || !canvas.hasPointerCapture(pointerId) || clientX === lastX) return;
    timeline.pan((lastX - clientX) / canvas.clientWidth);
    lastX = clientX;
  });
}

export function connectTimeline(timeline: Timeline, canvas: HTMLElement): void {
  byId("zoom-in").addEventListener("click", () => timeline.zoom(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => timeline.zoom(1 / ZOOM_STEP));
  byId("follow").addEventListener("click", () => timeline.toggleFollowing());
  for (const connect of [connectKeys, connectWheel, connectDragging]) connect(timeline, canvas);
}
