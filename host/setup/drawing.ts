// The columns of the wiring diagram, and the shapes that it is made of.

export type Attributes = Record<string, string | number>;

export interface Column {
  x: number;
  width: number;
}

/** A part of the diagram, and where the next one may start. */
export interface Drawn {
  shapes: string[];
  bottom: number;
}

export const WIDTH = 1240;
export const MARGIN = 24;
export const PADDING = 12;
export const LINE_HEIGHT = 18;
export const BOARD: Column = { x: MARGIN, width: 300 };
export const SHIFTER: Column = { x: 480, width: 190 };
export const DEVICE: Column = { x: 790, width: WIDTH - MARGIN - 790 };

export const BOLD = { "font-weight": "bold" };
export const SMALL = { "font-size": 12 };
export const QUIET = { ...SMALL, fill: "#475569" };
export const CENTRED = { "text-anchor": "middle" };
export const AT_END = { "text-anchor": "end" };

/** Every text and attribute is escaped here. */
function escape(value: string | number): string {
  return String(value)
    .replace(/[\p{Control}\p{Surrogate}\p{Noncharacter_Code_Point}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, children: string[] = []): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`);
  const inside = children.length > 1 ? `\n${children.join("\n")}\n` : children.join("");
  return `<${name}${written.join("")}${inside === "" ? "/>" : `>${inside}</${name}>`}`;
}

export function textElement(name: string, attributes: Attributes, text: string): string {
  return element(name, attributes, [escape(text)]);
}

export function rightOf({ x, width }: Column): number {
  return x + width;
}

/** `y` is the middle of the text. */
export function label(x: number, y: number, text: string, style: Attributes = {}): string {
  return textElement("text", { x, y: y + 4, ...style }, text);
}

export function box({ x, width }: Column, y: number, height: number, fill: string, stroke: string): string {
  return element("rect", { x, y, width, height, rx: 8, fill, stroke, "stroke-width": 1.5 });
}

export function wire(path: string, colour: string): string {
  return element("path", { d: path, fill: "none", stroke: colour, "stroke-width": 2.5 });
}

export function dot(cx: number, cy: number, colour: string): string {
  return element("circle", { cx, cy, r: 4.5, fill: colour });
}
