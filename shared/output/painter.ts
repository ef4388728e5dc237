import type { Bytes } from "../base/bytes/index";
import type { Inference } from "../screen/amounts/inference";
import type { Screen } from "../screen/screen";

/** How far a painter may trust its record of the display. */
export const enum Knowledge {
  /** At power-on and after a fault. */
  None,
  /** Probably right: everything is sent again, but nothing that would flicker. */
  Doubtful,
  Sure,
}

/**
 * Brings one display from what it shows to a screen, a frame at a time.
 * @noSelf
 */
export interface Painter {
  /** The last screen taken has been handed out in full. */
  done: boolean;
  readonly frame: Bytes;
  /** The display answers after this many bytes of the frame. 0 if it does not answer. */
  replyAt: number;
  /** How long the display is busy after the frame. */
  pauseUs: number;
  knowledge: Knowledge;
  /** What finds the amount, for a display of digits. */
  readonly inference: Inference | undefined;
  /** Copies what it needs, since the screen may change while it paints. */
  take(painter: Painter, screen: Screen): void;
  /** Does a short slice of work. Returns the length of the frame that it made, which may be 0. */
  nextFrame(painter: Painter): number;
}
