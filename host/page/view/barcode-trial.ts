import { html } from "../../web/page/dom";
import type { Sample } from "../engine/sample";
import { DisplayRow } from "./display-row";
import { field } from "./elements";
import { Outcome } from "./outcome";

/** Shows what a scan would give with a list that is not on the adapter yet. */
export class BarcodeTrial {
  readonly element: HTMLElement;
  private readonly row = new DisplayRow();
  private readonly outcome = new Outcome();

  constructor(scan: (code: string) => Promise<Sample>) {
    const box = html("input", { type: "text", required: "", autocomplete: "off" }) as HTMLInputElement;
    const submit = html("button", {}, "Try it");
    const form = html("form", { class: "fields" }, field("Try a barcode", box), submit);
    this.element = html("div", { class: "stack" }, form, this.outcome.element, this.row.element);
    this.row.element.setAttribute("aria-live", "polite");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      // A scanner that acts as a keyboard then replaces the last code.
      box.select();
      void this.outcome.run(submit, async () => this.row.play(await scan(box.value.trim())));
    });
  }

  /** An answer from another list must not stay in sight. */
  clear(): void {
    this.row.setFaces([]);
    this.outcome.clear();
  }
}
