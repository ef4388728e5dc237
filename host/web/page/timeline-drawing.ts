// Draws lanes of bursts on a canvas, for one span of time.
import { formatGap, gapsOf, lengthOf, overlaps, type Burst } from "./bursts";
import type { Span, WireByte } from "./protocol";

export interface Lane {
  name: string;
  bursts: Burst[];
}

const AXIS_HEIGHT = 22;
const LANE_HEIGHT = 46;
const BAR_TOP = 20;
const BAR_HEIGHT = 20;
const TICK_PIXELS = 84;
const LABELLED_BYTE_PIXELS = 8;
const HEX_BYTE_PIXELS = 20;
const COLOURS = { grid: "#1d2530", quiet: "#9ba8b8", gap: "#fbc75a", ink: "#06110f", refused: "#ff9b93" };
const [INPUT_COLOUR, OUTPUT_COLOUR] = ["#8ab8ff", "#5fe0c5"];

function byteLabel({ value, address }: WireByte, width: number): string {
  const character = !address && value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : "";
  if (width < HEX_BYTE_PIXELS) return character || "·";
  const hex = value.toString(16).toUpperCase().padStart(2, "0");
  return width > 2 * HEX_BYTE_PIXELS ? `${hex} ${character}`.trim() : hex;
}

class Drawing {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly visible: Span,
    private readonly width: number,
  ) {}

  axis(height: number): void {
    const leastUs = (lengthOf(this.visible) * TICK_PIXELS) / this.width;
    const decade = 10 ** Math.floor(Math.log10(leastUs));
    const stepUs = decade * [1, 2, 5, 10].find((factor) => factor * decade >= leastUs)!;
    const decimals = Math.max(0, 6 - Math.floor(Math.log10(stepUs)));
    for (
      let us = Math.max(0, Math.ceil(this.visible.startUs / stepUs)) * stepUs;
      us < this.visible.endUs;
      us += stepUs
    ) {
      this.rectangle(COLOURS.grid, this.x(us), 0, 1, height);
      this.text(COLOURS.quiet, `${(us / 1e6).toFixed(decimals)} s`, this.x(us) + 4, AXIS_HEIGHT / 2, "left");
    }
  }

  lane({ name, bursts }: Lane, top: number): void {
    const colour = name.startsWith("Board") ? OUTPUT_COLOUR : INPUT_COLOUR;
    this.rectangle(COLOURS.grid, 0, top, this.width, 1);
    this.text(colour, name, 8, top + BAR_TOP / 2 + 1, "left");
    for (const gap of gapsOf(bursts))
      if (overlaps(gap, this.visible)) this.gap(gap, top + BAR_TOP + BAR_HEIGHT / 2);
    for (const burst of bursts) if (overlaps(burst, this.visible)) this.burst(burst, top + BAR_TOP, colour);
  }

  private burst(burst: Burst, top: number, colour: string): void {
    const fill = burst.bytes[0].address === "unanswered" ? COLOURS.refused : colour;
    const byteWidth = (this.x(burst.endUs) - this.x(burst.startUs)) / burst.bytes.length;
    if (byteWidth < LABELLED_BYTE_PIXELS) {
      const [left, right] = this.edges(burst);
      this.rectangle(fill, left, top, Math.max(1, right - left), BAR_HEIGHT);
      const count = `${burst.bytes.length} bytes`;
      if (this.fits(count, right - left))
        this.text(COLOURS.ink, count, (left + right) / 2, top + BAR_HEIGHT / 2);
      return;
    }
    for (const byte of burst.bytes.filter((candidate) => overlaps(candidate, this.visible))) {
      const [left, right] = this.edges(byte);
      this.rectangle(fill, left, top, right - left - 1, BAR_HEIGHT);
      this.text(COLOURS.ink, byteLabel(byte, byteWidth), (left + right - 1) / 2, top + BAR_HEIGHT / 2);
    }
  }

  /** A dimension line, broken for its figure. */
  private gap(gap: Span, y: number): void {
    const [left, right] = this.edges(gap);
    const figure = formatGap(lengthOf(gap));
    if (!this.fits(figure, right - left)) return;
    const arm = Math.max(0, (right - left - this.context.measureText(figure).width) / 2 - 6);
    for (const x of [left + 1, right - 1 - arm]) this.rectangle(`${COLOURS.gap}80`, x, y, arm, 1);
    this.text(COLOURS.gap, figure, (left + right) / 2, y);
  }

  private x(us: number): number {
    return ((us - this.visible.startUs) / lengthOf(this.visible)) * this.width;
  }

  private edges({ startUs, endUs }: Span): [number, number] {
    return [Math.max(0, this.x(startUs)), Math.min(this.width, this.x(endUs))];
  }

  private fits(text: string, width: number): boolean {
    return width > HEX_BYTE_PIXELS && this.context.measureText(text).width + 4 < width;
  }

  private rectangle(colour: string, x: number, y: number, width: number, height: number): void {
    this.context.fillStyle = colour;
    this.context.fillRect(x, y, width, height);
  }

  private text(colour: string, text: string, x: number, y: number, align: CanvasTextAlign = "center"): void {
    this.context.fillStyle = colour;
    this.context.textAlign = align;
    this.context.fillText(text, x, y + 1);
  }
}

export function drawTimeline(canvas: HTMLCanvasElement, lanes: Lane[], visible: Span): void {
  const height = AXIS_HEIGHT + lanes.length * LANE_HEIGHT;
  canvas.style.height = `${height}px`;
  const width = Math.max(1, canvas.clientWidth);
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d")!;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "11px ui-monospace, monospace";
  context.textBaseline = "middle";
  const drawing = new Drawing(context, visible, width);
  drawing.axis(height);
  lanes.forEach((lane, index) => drawing.lane(lane, AXIS_HEIGHT + index * LANE_HEIGHT));
}
