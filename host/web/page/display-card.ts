import { html } from "./dom";
import { drawDotMatrix } from "./dot-matrix";
import type { DisplaySetup, DisplayState } from "./protocol";
import { post } from "./requests";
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

/** One display, with its caption and its plug. */
export class DisplayCard {
  readonly element: HTMLElement;
  private readonly glass = html("div", { role: "img" });
  private readonly plug = html("button", { type: "button" });
  private state: DisplayState | undefined;

  constructor(
    private readonly setup: DisplaySetup,
    private readonly index: number,
  ) {
    const caption = html("div", {}, setup.title, html("span", {}, `Display ${index + 1} on ${setup.port}`));
    this.element = html("figure", {}, this.glass, html("figcaption", {}, caption, this.plug));
    this.plug.addEventListener(
      "click",
      () => void post(this.state?.plugged ? "/unplug" : "/plug", String(index)),
    );
  }

  show(state: DisplayState): void {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    const { glass, plug, setup } = this;
    const hasSegments = setup.style.endsWith("segments");
    glass.className = `glass ${hasSegments ? "segments" : setup.style}`;
    glass.classList.toggle("dark", !state.plugged || state.backlight === false);
    glass.setAttribute("aria-label", inWords(state));
    glass.replaceChildren(...(hasSegments ? drawSegments : drawDotMatrix)(setup, state));
    plug.textContent = state.plugged ? "Unplug" : "Plug in";
    plug.setAttribute("aria-label", `${plug.textContent} display ${this.index + 1}`);
  }
}
