// Seven-segment digits under a row of lamps, and on some displays over another.
import { html, svg } from "./dom";
import type { DisplayLook, DisplayState } from "./protocol";

const CELL_WIDTH = 18;
const BRIGHTNESS_STEPS = 8;

const across = (y: number): string => `m1.3 ${y}l1 -1h7.4l1 1l-1 1h-7.4z`;
const down = (x: number, y: number): string => `m${x} ${y + 0.3}l1 1v7.4l-1 1l-1 -1v-7.4z`;
const spot = (x: number, y: number): string => `m${x} ${y}h2v2h-2z`;

/** By their usual letters, each drawn from the corner of a cell. */
const SHAPES: Record<string, string> = {
  a: across(1),
  b: down(11, 1),
  c: down(11, 11),
  d: across(21),
  e: down(1, 11),
  f: down(1, 1),
  g: across(11),
  ".": spot(13.5, 19.8),
  "'": spot(5, 5),
  ",": spot(5, 15),
  _: "m0 23.5h12v1h-12z",
};
const DIGITS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"];
const SIGNS: Record<string, string | undefined> = { "-": "g", ":": "',", ".": "." };

const LABELS = { price: "单价", total: "合计", paid: "收款", change: "找零" };
const CURRENCIES = { cny: "人民币", usd: "美元", hkd: "港元" };

function cellPath(column: number, segments: string): string {
  return [...segments].map((segment) => `M${column * CELL_WIDTH} 0${SHAPES[segment]}`).join("");
}

/** A point belongs to the cell before it. */
function digitsPath(text: string): string {
  const segmentsOf = (character: string): string =>
    /\d/.test(character) ? DIGITS[Number(character)] : (SIGNS[character] ?? "");
  const cells = text.match(/[^.]\.?/g) ?? [];
  const leadingPoint = text.startsWith(".") ? cellPath(-1, ".") : "";
  return (
    leadingPoint + cells.map((cell, column) => cellPath(column, [...cell].map(segmentsOf).join(""))).join("")
  );
}

function lamp(name: string, caption: string, look: string): HTMLElement {
  return html("span", { class: look }, html("span", { lang: "zh" }, caption), html("small", {}, name));
}

function currencyLook(name: string, currency: string | undefined): string {
  if (currency === "rotating") return "on rotating";
  return currency === name || currency === "all" ? "on" : "";
}

function lampRows({ lamps }: DisplayState): HTMLElement[] {
  const thanks = { on: "on", blinking: "on blinking" }[lamps?.thanks ?? ""] ?? "";
  return [
    Object.entries(LABELS).map(([name, caption]) => lamp(name, caption, lamps?.label === name ? "on" : "")),
    [
      ...Object.entries(CURRENCIES).map(([name, caption]) =>
        lamp(name, caption, currencyLook(name, lamps?.currency)),
      ),
      lamp("thank you", "多谢惠顾", thanks),
    ],
  ].map((row) => html("div", { class: "lamps" }, ...row));
}

export function drawSegments({ columns, style }: DisplayLook, state: DisplayState): Element[] {
  const { screen, cursor, brightness = BRIGHTNESS_STEPS - 1 } = state;
  const opacity = String(0.3 + (0.7 * (brightness + 1)) / BRIGHTNESS_STEPS);
  const digits = svg(
    "g",
    { transform: "skewX(-6)" },
    svg("path", { class: "unlit", d: digitsPath("8.".repeat(columns)) }),
    svg("path", { class: "lit", opacity, d: digitsPath(screen[0] ?? "") }),
    ...(cursor ? [svg("path", { class: "cursor", opacity, d: cellPath(cursor.column, "_") })] : []),
  );
  const [labels, currencies] = lampRows(state);
  const glass = svg("svg", { viewBox: `-3 -1 ${columns * CELL_WIDTH + 2} 26` }, digits);
  return style === "segments" ? [labels, glass, currencies] : [labels, glass];
}
