// The front of a display, as a shopper sees it. The set-up page draws with this too.
import { html } from "./dom";
import { drawDotMatrix } from "./dot-matrix";
import type { DisplayLook, DisplayState } from "./protocol";
import { drawSegments } from "./segments";

/** For those who cannot see the picture. */
function inWords({ plugged, screen, lamps }: DisplayState): string {
  if (!plugged) return "Unplugged";
  const lit = lamps
    ? [lamps.label, lamps.currency ?? "none", (lamps.thanks ?? "off") === "off" ? "none" : "thank you"]
    : [];
  const parts = [...screen.map((row) => row.trim()), ...lit.filter((name) => name !== "none")];
  return parts.filter((part) => part !== "").join(" / ") || "Blank";
}

export class Glass {
  readonly element = html("div", { role: "img" });
  private shown = "";

  constructor(private readonly look: DisplayLook) {}

  show(state: DisplayState): void {
    if (JSON.stringify(state) === this.shown) return;
    this.shown = JSON.stringify(state);
    const { element, look } = this;
    const hasSegments = look.style.endsWith("segments");
    element.className = `glass ${hasSegments ? "segments" : look.style}`;
    element.classList.toggle("dark", !state.plugged || state.backlight === false);
    element.setAttribute("aria-label", inWords(state));
    element.replaceChildren(...(hasSegments ? drawSegments : drawDotMatrix)(look, state));
  }
}
