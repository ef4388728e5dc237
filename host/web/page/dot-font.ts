// A 5x7 glyph for any character: from our font, or else sampled from the browser's.
import { dotsOf, GLYPH_COLUMNS, GLYPH_ROWS } from "../../text/characters/dot-font";

/** Pixels to a dot, each way, when sampling. */
const SAMPLES = 8;
const LEAST_INK = 0.33;

/** Bounded by the characters that displays have. */
const glyphs = new Map<string, boolean[]>();

function sampled(character: string): boolean[] {
  const [width, height] = [GLYPH_COLUMNS * SAMPLES, GLYPH_ROWS * SAMPLES];
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
  context.font = `${height * 1.3}px monospace`;
  const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right } = context.measureText(character);
  context.scale(width / Math.max(left + right, width / 2), 1);
  context.fillText(character, left, height);
  return Array.from({ length: GLYPH_COLUMNS * GLYPH_ROWS }, (_, dot) => {
    const [x, y] = [dot % GLYPH_COLUMNS, Math.floor(dot / GLYPH_COLUMNS)];
    // The ink is black, so only the alpha of each pixel counts.
    const { data } = context.getImageData(x * SAMPLES, y * SAMPLES, SAMPLES, SAMPLES);
    return data.reduce((sum, value) => sum + value, 0) > LEAST_INK * 255 * SAMPLES ** 2;
  });
}

/** Whether each dot is lit, row by row. */
export function glyphOf(character: string): boolean[] {
  if (!glyphs.has(character)) glyphs.set(character, dotsOf(character)?.flat() ?? sampled(character));
  return glyphs.get(character)!;
}
