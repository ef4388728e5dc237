// What came of a click: its progress, and then its result or its failure, next to the button.
import { proxy } from "comlink";
import { messageOf } from "../../support/errors";
import { byId, html } from "../../web/page/dom";
import type { Progress } from "../engine/draft";
import { items, note, warningList } from "./elements";

export interface Done {
  text: string;
  warnings?: string[];
}

export class Outcome {
  private readonly status = html("div", { role: "status", class: "stack" });
  private readonly alert = html("div", { role: "alert" });
  private isBusy = false;

  constructor(readonly element: HTMLElement = html("div")) {
    element.classList.add("outcome");
    element.append(this.status, this.alert);
  }

  clear(): void {
    this.status.replaceChildren();
    this.alert.replaceChildren();
  }

  fail(text: string): void {
    this.clear();
    this.alert.append(note("error", text));
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** A second click does nothing while the work runs. The button is not disabled, since it would lose the keyboard's focus. */
  async run(
    button: HTMLElement | undefined,
    work: (progress: Progress) => Promise<Done | void>,
  ): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    button?.setAttribute("aria-disabled", "true");
    this.clear();
    let isOver = false;
    try {
      // A worker's last report can arrive after its result.
      const done = await work(
        proxy((text: string, fraction?: number) => void (isOver || this.showProgress(text, fraction))),
      );
      this.clear();
      if (done) this.status.append(note("good", done.text), ...warningList(done.warnings ?? []));
      if (done) this.element.scrollIntoView({ block: "nearest" });
    } catch (error) {
      this.fail(messageOf(error));
    } finally {
      isOver = true;
      this.isBusy = false;
      button?.removeAttribute("aria-disabled");
    }
  }

  onClick(id: string, work: (progress: Progress) => Promise<Done | void>): void {
    byId(id).addEventListener("click", () => void this.run(byId(id), work));
  }

  /** A screen reader speaks each new text, so the text is replaced only when it changes. */
  private showProgress(text: string, fraction: number | undefined): void {
    if (this.status.textContent !== text)
      this.status.replaceChildren(html("p", {}, text), html("progress", { "aria-label": text }));
    if (fraction !== undefined) this.status.querySelector("progress")!.value = fraction;
  }
}

/** Asks for the second click. Cancel has the focus, so Enter pressed twice does no harm. */
export function confirmed(heading: string, points: string[], yes: string): Promise<boolean> {
  const dialog = byId<HTMLDialogElement>("question");
  byId("question-heading").textContent = heading;
  byId("question-points").replaceChildren(...items(points));
  byId("question-yes").textContent = yes;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }),
  );
}
