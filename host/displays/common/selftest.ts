// Patterns that show whether a real display reads its manual as the settings do.
import { formatSize } from "../../support/size";
import { type ConfiguredDisplay, type SelftestStep, showableBy } from "./record";

/** Where ROMs and character sets differ most, the most telling first. */
const TELLING_GLYPHS = [..."€äöüéñ£¥°→#$@[]{}"];
const BURST_SCREENS = 5;

export type { SelftestStep };

function fill({ columns, rows }: ConfiguredDisplay, characterAt: (cell: number) => string): string[] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => characterAt(row * columns + column)).join(""),
  );
}

/** What a display adds to the advice that goes for all. */
export interface Remedies {
  line?: string[];
  size?: string[];
  glyphs: string;
  drawing?: string[];
}

export function lineRemedy({ address, baud, facts }: ConfiguredDisplay, own: string[] = []): string {
  if (address !== undefined) return ["Turn the contrast up, and check the 5 V supply.", ...own].join(" ");
  const others = facts.bauds.filter((other) => other !== baud);
  return [
    "If nothing changed, check the power and the level shifter, and swap the transmit and receive lines.",
    ...own,
    ...(others.length > 0
      ? [`If it shows nonsense, set \`baud\` to ${others.length > 1 ? "one of " : ""}${others.join(", ")}.`]
      : []),
  ].join(" ");
}

function sizeRemedy(display: ConfiguredDisplay, own: string[] = []): string {
  const count = `Set \`size\` to the columns and rows that you count, if they are not ${formatSize(display)}.`;
  return [count, ...own].join(" ");
}

function paceRemedy({ facts, byteGapUs, frameGapUs }: ConfiguredDisplay): string {
  if (facts.bauds.length === 0)
    return "The bus is too fast or too long. Run it at 100 kHz or less, on short wires.";
  const isFramed = facts.transmissionEndUs > 0 || facts.unitBytes > 0;
  const [setting, nowUs] = isFramed ? ["frameGapUs", frameGapUs] : ["byteGapUs", byteGapUs];
  return `It loses bytes at full speed. Set \`${setting}: ${Math.max(2 * nowUs, 2000)}\`.`;
}

/** No code page has these signs, and neither looks the same upside down. */
function drawingSteps(display: ConfiguredDisplay, own: string[] = []): SelftestStep[] {
  if (!display.record.extraGlyphs(display)?.drawing) return [];
  const step = {
    title: "Drawn glyphs",
    screens: [fill(display, (cell) => "₹ ₽"[cell] ?? " ")],
    expected: "The signs of the rupee and the rouble, upright.",
    remedy: [...own, "If it shows other signs or none, set `drawGlyphs: false`."].join(" "),
  };
  return [step];
}

export function textSteps(display: ConfiguredDisplay, remedies: Remedies): SelftestStep[] {
  const glyphs = showableBy(display);
  const sample = TELLING_GLYPHS.filter((glyph) => glyphs.includes(glyph));
  const letters = (shift: number): string[] =>
    fill(display, (cell) => String.fromCharCode(0x41 + ((cell + shift) % 26)));
  const starred = letters(0).map((row) => `${row.slice(0, -2)}*${row.slice(-1)}`);
  return [
    {
      title: "The line",
      screens: [[fill(display, (cell) => "Hello"[cell] ?? " ")[0]]],
      expected: "Hello, and nothing else.",
      remedy: lineRemedy(display, remedies.line),
    },
    {
      title: "The size",
      screens: [letters(0)],
      expected: "The alphabet in every cell, running on from row to row.",
      remedy: sizeRemedy(display, remedies.size),
    },
    {
      title: "Cursor moves",
      screens: [letters(0), starred],
      expected: "The same, with a star in the last cell but one of each row.",
      remedy: sizeRemedy(display, remedies.size),
    },
    {
      title: "The character set",
      screens: [fill(display, (cell) => sample[cell] ?? " ")],
      expected: "These signs.",
      remedy: remedies.glyphs,
    },
    ...drawingSteps(display, remedies.drawing),
    {
      title: "Speed",
      screens: Array.from({ length: BURST_SCREENS }, (_, index) => letters(BURST_SCREENS - 1 - index)),
      expected: "After some quick changes, the whole alphabet in order.",
      remedy: paceRemedy(display),
    },
  ];
}

export const BACKLIGHT_STEPS: SelftestStep[] = ["off", "on"].map((state) => ({
  title: `Backlight ${state}`,
  commands: [`backlight ${state}`],
  expected: `The same text, with the backlight ${state}.`,
  remedy: "The module's backlight is not wired to the board, so `backlight` and `idle.backlight` do nothing.",
}));

export function stepsFor(display: ConfiguredDisplay): SelftestStep[] {
  return display.record.selftest(display);
}
