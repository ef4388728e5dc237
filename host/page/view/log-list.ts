import type { Proposal } from "../../devices/diagnosis/proposals";
import { html } from "../../web/page/dom";
import type { LogEntry } from "../engine/glance";
import { button } from "./elements";

type OnProposal = (proposal: Proposal, button: HTMLElement) => void;

function entryOf({ text, remedy, rows, proposals = [] }: LogEntry, onProposal: OnProposal): HTMLElement {
  const buttons = proposals.map((proposal) =>
    button(proposal.title, (clicked) => onProposal(proposal, clicked)),
  );
  const advice =
    buttons.length > 0 ? "What does this screen mean? Click one, and the adapter learns it." : remedy;
  const parts = [
    html("p", {}, text),
    html("pre", {}, ...(rows ? [rows.join("\n")] : [])),
    html("p", { class: "hint" }, ...(advice ? [advice] : [])),
    html("p", { class: "actions" }, ...buttons),
  ];
  return html("li", {}, html("span", { class: "age" }), html("div", { class: "stack" }, ...parts));
}

/** The newest event is first. An entry stays the same element while it ages, so a click or the focus is not lost. */
export class LogList {
  private entries = new Map<string, HTMLElement>();

  constructor(
    private readonly element: HTMLElement,
    private readonly onProposal: OnProposal,
  ) {}

  show(events: LogEntry[]): void {
    const entries = new Map<string, HTMLElement>();
    for (const event of events) {
      let key = JSON.stringify({ ...event, age: "" });
      while (entries.has(key)) key += "+";
      const entry = this.entries.get(key) ?? entryOf(event, this.onProposal);
      entry.firstElementChild!.textContent = event.age;
      entries.set(key, entry);
    }
    for (const [key, entry] of this.entries) if (!entries.has(key)) entry.remove();
    [...entries.values()].reverse().forEach((entry, index) => {
      const present = this.element.children[index] ?? null;
      if (entry !== present) this.element.insertBefore(entry, present);
    });
    this.entries = entries;
  }
}
