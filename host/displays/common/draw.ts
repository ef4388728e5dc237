import type { Appearance, Lamps } from "./virtual-display";

const LAMP_PANEL_WIDTH = 24;

const CURRENCY_CAPTIONS: Readonly<Record<Required<Lamps>["currency"], string>> = {
  none: "",
  cny: "CNY",
  usd: "USD",
  hkd: "HKD",
  all: "CNY USD HKD",
  rotating: "CNY>USD>HKD",
};

const THANKS_CAPTIONS: Readonly<Record<Required<Lamps>["thanks"], string>> = {
  off: "",
  on: "THANK YOU",
  blinking: "*THANK YOU*",
};

function spread(left: string, right: string): string {
  return left + right.padStart(LAMP_PANEL_WIDTH - left.length);
}

function lampPanel(digits: string, { label, currency, thanks }: Lamps): string[] {
  const first = spread(label === "none" ? "" : label.toUpperCase(), digits);
  return currency && thanks ? [first, spread(CURRENCY_CAPTIONS[currency], THANKS_CAPTIONS[thanks])] : [first];
}

/** A boxed picture in plain text. Its size depends only on the display, so it can be redrawn in place. */
export function drawDisplay({ screen, lamps }: Appearance): string[] {
  const lines = lamps ? lampPanel(screen[0], lamps) : screen;
  const edge = "─".repeat(lines[0].length);
  return [`┌${edge}┐`, ...lines.map((line) => `│${line}│`), `└${edge}┘`];
}
