// Keeps the wires' latest bytes, and which span of them is visible.
import { burstsOf, formatDuration, lengthOf } from "./bursts";
import { byId } from "./dom";
import { gapRow } from "./gap-table";
import { Journal } from "./journal";
import { KEPT_BYTES, type Span, type WireByte } from "./protocol";
import { drawTimeline } from "./timeline-drawing";
import { zoomed } from "./zoom";

/** How long after an input the wires' traffic is taken to be its result. */
const REACTION_US = 600_000;
const MARGIN = 0.04;

export class Timeline {
  private names: string[] = [];
  private bytes = new Journal<WireByte>(KEPT_BYTES);
  private input: Span | undefined;
  private visible: Span = { startUs: 0, endUs: REACTION_US };
  private following = true;
  private isDrawDue = false;

  constructor(private readonly canvas: HTMLCanvasElement) {
    addEventListener("resize", () => this.drawSoon());
  }

  reset(names: string[]): void {
    this.names = names;
    this.bytes = new Journal(KEPT_BYTES);
    this.following = true;
  }

  add(bytes: WireByte[], input: Span | undefined): void {
    for (const byte of bytes) this.bytes.add(byte);
    this.input = input;
    this.drawSoon();
  }

  toggleFollowing(): void {
    this.following = !this.following;
    this.drawSoon();
  }

  /** `pointer` is a fraction of the width. */
  zoom(factor: number, pointer?: number): void {
    const bytes = this.bytes.since(0);
    const bursts = this.names.flatMap((_, lane) => burstsOf(bytes, lane));
    const span = zoomed(this.visible, factor, bursts, pointer);
    this.moveTo(span.startUs, lengthOf(span));
  }

  pan(widths: number): void {
    this.moveTo(this.visible.startUs + widths * lengthOf(this.visible), lengthOf(this.visible));
  }

  private moveTo(wantedStartUs: number, lengthUs: number): void {
    const startUs = Math.max(wantedStartUs, -lengthUs / 2);
    this.visible = { startUs, endUs: startUs + lengthUs };
    this.following = false;
    this.drawSoon();
  }

  /** The latest input and what came of it; before any, the start-up; once those are forgotten, the latest bytes. */
  private followedSpan(bytes: WireByte[]): Span {
    const within = ({ startUs, endUs }: Span): WireByte[] =>
      bytes.filter((byte) => byte.startUs >= startUs && byte.startUs < endUs + REACTION_US);
    const { input = { startUs: 0, endUs: 0 } } = this;
    const latestUs = bytes.at(-1)?.endUs ?? 0;
    const isForgotten = bytes.length === KEPT_BYTES && bytes[0].startUs > input.startUs;
    const shown = within(isForgotten ? { startUs: latestUs - REACTION_US, endUs: latestUs } : input);
    if (shown.length === 0) return this.visible;
    const startUs = Math.min(...shown.map((byte) => byte.startUs));
    const endUs = Math.max(input.endUs, ...shown.map((byte) => byte.endUs));
    const marginUs = MARGIN * (endUs - startUs);
    return { startUs: startUs - marginUs, endUs: endUs + marginUs };
  }

  private drawSoon(): void {
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const bytes = this.bytes.since(0);
    if (this.following) this.visible = this.followedSpan(bytes);
    const lanes = this.names.map((name, lane) => ({ name, bursts: burstsOf(bytes, lane) }));
    drawTimeline(this.canvas, lanes, this.visible);
    byId("gaps").replaceChildren(...lanes.map((lane) => gapRow(lane, this.visible)));
    byId("range").textContent =
      `${formatDuration(lengthOf(this.visible))} from ${(this.visible.startUs / 1e6).toFixed(3)} s`;
    byId("follow").setAttribute("aria-pressed", String(this.following));
  }
}
