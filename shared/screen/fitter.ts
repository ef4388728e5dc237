import type { Bytes } from "../base/bytes/index";
import type { Screen } from "./screen";

/**
 * Lays a screen out on a display of another size. One serves all displays, a screen at a time.
 * @noSelf
 */
export interface Fitter {
  /** Does a short slice of work. Returns true once `cells` holds this screen, which is until the next call. */
  fit(fitter: Fitter, screen: Screen, columns: number, rows: number): boolean;
  /** The screen that is being laid out. */
  screen: Screen | undefined;
  readonly cells: Bytes;
}

/** @noSelf */
export interface FitterPlan {
  create(plan: FitterPlan): Fitter;
  /** Of the largest display. */
  readonly displayCells: number;
}
