// Just enough SVG to draw with. Every text and attribute is escaped here.
export type Attributes = Record<string, string | number>;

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
