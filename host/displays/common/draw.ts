import type { Appearance, Lamps } from "./virtual-display";

const CAPTION_WIDTH = 11;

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

function box(rows: string[]): string[] {
  const edge = "─".repeat(rows[0].length);
  return [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`];
}

/** The box holds only the digits, with room for one point. The lamps that are lit stand beside it. */
function drawDigits(digits: string, { label, currency = "none", thanks = "off" }: Lamps): string[] {
  const captions = [
    CURRENCY_CAPTIONS[currency],
    label === "none" ? "" : label.toUpperCase(),
    THANKS_CAPTIONS[thanks],
  ];
  const width = digits.replaceAll(".", "").length + 1;
  return box([digits.padStart(width)]).map((line, row) => `${line} ${captions[row].padEnd(CAPTION_WIDTH)}`);
}

/** A boxed picture in plain text. Its size depends only on the display, so it can be redrawn in place. */
export function drawDisplay({ screen, lamps }: Appearance): string[] {
  return lamps ? drawDigits(screen[0], lamps) : box(screen);
}
