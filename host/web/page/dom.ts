/// <reference lib="dom" />
// Strings become text nodes here, and never markup.

type Child = Node | string;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

function fill<Kind extends Element>(
  element: Kind,
  attributes: Record<string, string>,
  children: Child[],
): Kind {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function html(
  tag: string,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElement {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Record<string, string> = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function appendAtMost(parent: HTMLElement, children: HTMLElement[], most: number): void {
  parent.append(...children);
  while (parent.childElementCount > most) parent.firstElementChild!.remove();
}
