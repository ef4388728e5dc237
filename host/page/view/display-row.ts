import type { Appearance } from "../../displays/common/virtual-display";
import { html } from "../../web/page/dom";
import { Glass } from "../../web/page/glass";
import type { DisplayFace, Sample } from "../engine/sample";

const FRAME_MS = 2000;

/** Displays side by side, each above its name. */
export class DisplayRow {
  private glasses: { glass: Glass; remark: HTMLElement }[] = [];
  private faces = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly element: HTMLElement = html("div", { class: "displays" })) {}

  setFaces(faces: DisplayFace[]): void {
    clearTimeout(this.timer);
    if (JSON.stringify(faces) === this.faces) return;
    this.faces = JSON.stringify(faces);
    this.glasses = faces.map((face) => ({ glass: new Glass(face), remark: html("span") }));
    this.element.replaceChildren(
      ...this.glasses.map(({ glass, remark }, index) =>
        html("figure", {}, glass.element, html("figcaption", {}, faces[index].title, remark)),
      ),
    );
  }

  show(frame: Appearance[]): void {
    frame.forEach((appearance, index) => this.glasses[index].glass.show({ plugged: true, ...appearance }));
  }

  remark(index: number, text: string, isFault: boolean): void {
    const { remark } = this.glasses[index];
    if (remark.textContent !== text) remark.textContent = text;
    remark.className = isFault ? "fault" : "";
  }

  /** Plays the frames once, and rests on the last. */
  play({ faces, frames }: Sample): void {
    this.setFaces(faces);
    this.show(frames[0]);
    if (frames.length > 1)
      this.timer = setTimeout(() => this.play({ faces, frames: frames.slice(1) }), FRAME_MS);
  }
}
