// The small pieces that the page is made of. All text goes in as text, and never as markup.
import { html } from "../../web/page/dom";

const ROWS_AT_A_TIME = 100;

let ids = 0;

export function button(label: string, onClick: (button: HTMLButtonElement) => unknown): HTMLButtonElement {
  const element = html("button", { type: "button" }, label) as HTMLButtonElement;
  element.addEventListener("click", () => onClick(element));
  return element;
}

/** A control below its visible label. */
export function field(label: string, control: HTMLElement): HTMLElement {
  control.id = `field-${++ids}`;
  return html("div", { class: "field" }, html("label", { for: control.id }, label), control);
}

/** An option with no value asks for a choice, and cannot be chosen. */
export function select(
  options: [value: string, label: string][],
  chosen: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const element = html(
    "select",
    {},
    ...options.map(([value, label]) =>
      html("option", { value, ...(value === "" && { disabled: "" }) }, label),
    ),
  ) as HTMLSelectElement;
  element.value = chosen;
  element.addEventListener("change", () => onChange(element.value));
  return element;
}

export function note(kind: "good" | "warning" | "error", text: string): HTMLElement {
  return html("p", { class: `note ${kind}` }, text);
}

export function items(texts: string[]): HTMLElement[] {
  return texts.map((text) => html("li", {}, text));
}

export function warningList(warnings: string[]): HTMLElement[] {
  return warnings.length === 0
    ? []
    : [html("div", { class: "note warning" }, html("ul", {}, ...items(warnings)))];
}

/** A box that a keyboard can scroll. */
export function scroller(label: string, content: HTMLElement): HTMLElement {
  return html("div", { class: "scroller", tabindex: "0", role: "group", "aria-label": label }, content);
}

/** Shows the first rows, and more on request: a browser takes seconds to lay 24,000 out. The last `figures` columns are numbers. */
export function longTable(title: string, headings: string[], rows: string[][], figures = 0): HTMLElement[] {
  if (rows.length === 0) return [];
  const cells = (tag: string, texts: string[]): HTMLElement =>
    html(
      "tr",
      {},
      ...texts.map((text, at) => html(tag, at < headings.length - figures ? {} : { class: "figure" }, text)),
    );
  const body = html("tbody");
  const showMore = (): void => {
    const from = body.childElementCount;
    body.append(...rows.slice(from, from + ROWS_AT_A_TIME).map((row) => cells("td", row)));
    const left = rows.length - body.childElementCount;
    more.textContent = `Show more (${left.toLocaleString("en")} left)`;
    actions.hidden = left === 0;
  };
  const more = button("", showMore);
  const actions = html("p", { class: "actions" }, more);
  showMore();
  const table = html("table", { class: "long" }, html("thead", {}, cells("th", headings)), body);
  return [html("h3", {}, title), scroller(title, table), actions];
}
