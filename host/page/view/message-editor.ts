import type { PageSetting } from "../../config/content-schema";
import { html } from "../../web/page/dom";
import { button, field } from "./elements";

interface Entry {
  element: HTMLElement;
  label: HTMLElement;
  /** Undefined for a message that is left empty. */
  read(): PageSetting | undefined;
}

function textOf(page: PageSetting): string | undefined {
  if (typeof page === "string") return page;
  if (Array.isArray(page)) return page.join("\n");
  return "marquee" in page ? page.marquee : undefined;
}

function textEntry(page: PageSetting, text: string): Entry {
  const box = html("textarea", { rows: "2", spellcheck: "false" }, text) as HTMLTextAreaElement;
  const scrolls = html("input", { type: "checkbox" }) as HTMLInputElement;
  scrolls.checked = typeof page === "object" && "marquee" in page;
  const labelled = field("", box);
  return {
    element: html("div", { class: "fields" }, labelled, html("label", { class: "tick" }, scrolls, "Scrolls")),
    label: labelled.querySelector("label")!,
    read() {
      const rows = box.value.trimEnd().split("\n");
      if (box.value.trim() === "") return undefined;
      return scrolls.checked ? { marquee: rows.join(" ") } : rows.length > 1 ? rows : rows[0];
    },
  };
}

/** A product's price or the clock can be kept or removed here, and changed in the configuration. */
function fixedEntry(page: PageSetting): Entry {
  const label = html("b");
  const what = typeof page === "object" && "product" in page ? `the price of ${page.product}` : "the clock";
  return {
    element: html("div", { class: "fields" }, html("p", { class: "tick" }, label, what)),
    label,
    read: () => page,
  };
}

/** The pages that idle displays show in turn. */
export class MessageEditor {
  private entries: Entry[] = [];
  private readonly list = html("div", { class: "stack" });
  private readonly adder = button("Add a message", () =>
    this.add("").element.querySelector("textarea")!.focus(),
  );

  constructor(
    parent: HTMLElement,
    private readonly onChange: () => void,
  ) {
    parent.classList.add("stack");
    parent.append(this.list, html("p", { class: "actions" }, this.adder));
    this.list.addEventListener("input", onChange);
  }

  get messages(): PageSetting[] {
    return this.entries.map((entry) => entry.read()).filter((page) => page !== undefined);
  }

  set messages(pages: PageSetting[]) {
    this.entries = [];
    this.list.replaceChildren();
    for (const page of pages.length > 0 ? pages : [""]) this.add(page);
  }

  private add(page: PageSetting): Entry {
    const text = textOf(page);
    const entry = text === undefined ? fixedEntry(page) : textEntry(page, text);
    entry.element.append(button("Remove", () => this.remove(entry)));
    this.entries.push(entry);
    this.list.append(entry.element);
    this.renumber();
    return entry;
  }

  private remove(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
    entry.element.remove();
    this.renumber();
    this.adder.focus();
    this.onChange();
  }

  private renumber(): void {
    this.entries.forEach(({ label }, index) => (label.textContent = `Message ${index + 1}`));
  }
}
