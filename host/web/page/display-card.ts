import { html } from "./dom";
import { Glass } from "./glass";
import type { DisplaySetup, DisplayState } from "./protocol";
import { post } from "./requests";

/** One display, with its caption and its plug. */
export class DisplayCard {
  readonly element: HTMLElement;
  private readonly glass: Glass;
  private readonly plug = html("button", { type: "button" });
  private isPlugged: boolean | undefined;

  constructor(
    setup: DisplaySetup,
    private readonly index: number,
  ) {
    this.glass = new Glass(setup);
    const caption = html("div", {}, setup.title, html("span", {}, `Display ${index + 1} on ${setup.port}`));
    this.element = html("figure", {}, this.glass.element, html("figcaption", {}, caption, this.plug));
    this.plug.addEventListener("click", () => void post(this.isPlugged ? "/unplug" : "/plug", String(index)));
  }

  show(state: DisplayState): void {
    this.glass.show(state);
    if (state.plugged === this.isPlugged) return;
    this.isPlugged = state.plugged;
    this.plug.textContent = state.plugged ? "Unplug" : "Plug in";
    this.plug.setAttribute("aria-label", `${this.plug.textContent} display ${this.index + 1}`);
  }
}
