import { configure } from "../../../host/config/load";
import { repertoireOf } from "../../../host/toolchain/plan/core";
import { planDisplayOutput } from "../../../host/toolchain/plan/display-output";
import { virtualDisplayOf } from "../../../host/simulation/cabled-display";
import { Knowledge } from "../../../shared/output/painter";
import { createScreen } from "../../../shared/screen/screen";

const BYTE_US = 1042;
const BUS_BYTE_US = 90;
const GAP_US = 10_000;

/** A painter wired straight to its virtual display, which has just been powered on. */
export class Easel {
  readonly display;
  readonly repertoire;
  readonly plan;
  /** Told of what the shopper sees after each byte. */
  onLook;
  virtual;
  painter;
  replies = 0;
  private nowUs = 0;

  constructor(settings) {
    const configuration = configure({ board: "host", pos: {}, displays: [settings] });
    [this.display] = configuration.displays;
    this.repertoire = repertoireOf(configuration);
    this.plan = planDisplayOutput(this.display, configuration, this.repertoire, [
      this.display.facts.text ? this.display : { columns: 20, rows: 2 },
    ]);
    this.restart();
  }

  restart(painting = {}) {
    this.painter = this.plan.createPainter({ ...this.plan.painting, ...painting });
    this.virtual = virtualDisplayOf(this.display);
    this.virtual.onReply = () => this.replies++;
    return this;
  }

  screenOf(rows, more = {}) {
    const screen = createScreen([...rows[0]].length, rows.length);
    screen.cells.set(this.repertoire.cellsOf(rows.join("")));
    return Object.assign(screen, more);
  }

  /** On a bus it waits no longer than the painter has asked, so that the model can judge that. */
  transfer(bytes, pauseUs) {
    // A byte at a time, so that the shopper's view is seen after each.
    for (const byte of bytes) {
      this.virtual.receiveI2c(Uint8Array.of(byte), this.nowUs - BUS_BYTE_US, (this.nowUs += BUS_BYTE_US));
      this.onLook?.(this.virtual.appearance());
    }
    this.virtual.advanceTo((this.nowUs += pauseUs));
  }

  send(bytes) {
    if (this.display.address !== undefined) return this.transfer(bytes, this.painter.pauseUs);
    for (const byte of bytes) {
      this.virtual.receive(byte, this.nowUs, (this.nowUs += BYTE_US));
      this.onLook?.(this.virtual.appearance());
    }
    this.virtual.advanceTo((this.nowUs += GAP_US));
    this.onLook?.(this.virtual.appearance());
  }

  /** Returns the bytes sent. */
  paint(screen) {
    const { painter } = this;
    const sent: number[] = [];
    painter.done = false;
    painter.take(painter, screen);
    while (!painter.done) {
      const length = painter.nextFrame(painter);
      if (length < 0) throw new Error(`A frame failed with ${length}`);
      sent.push(...painter.frame.subarray(0, length));
      this.send(painter.frame.subarray(0, length));
    }
    return Buffer.from(sent);
  }

  refresh(screen) {
    this.painter.knowledge = Knowledge.Doubtful;
    return this.paint(screen);
  }

  /** Throws if the display has had anything illegal or unfinished, or a write to its stored settings. */
  look() {
    const { violations, storedWrites } = this.virtual;
    this.virtual.finish(this.nowUs);
    if (violations.length > 0) throw new Error(violations[0].message);
    if (storedWrites > 0) throw new Error("A stored setting was written");
    return this.virtual.appearance();
  }
}
