// What an idle display shows in turn. Pages stay in the settings image: each is a digit for its
// kind and a text, and a record mark ends the list.
import { shiftRight } from "../arithmetic";
import { smaller } from "../bounds";
import { copyBytes } from "../bytes/index";
import { drawScrolled } from "../screen/scroll";
import { drawTime, TIME_CELLS } from "../screen/time";
import { Mark, peekImage, readNumber, readText } from "../store/image";
import { trimAnswer } from "./answer";
import type { Stage } from "./stage";
import { blankView, TICKS_A_SECOND, type View } from "./view";

export const PAGE_TEXT_BYTES = 128;
const MARQUEE_TICKS = 3;

export const enum Page {
  /** The text is the display's cells. */
  Still,
  Marquee,
  Clock,
  /** The text is a catalogue key. */
  Product,
}

/** Each of these returns whether the page has more steps to go. */
function drawMarquee(stage: Stage, view: View, length: number): boolean {
  drawScrolled(stage.plan.numbers, stage.text, length, view.step, view.screen.cells, 0, view.plan.columns);
  view.ticksLeft = view.step === 0 ? TICKS_A_SECOND : MARQUEE_TICKS;
  return view.step < length;
}

function drawClock(stage: Stage, view: View): boolean {
  drawTime(view.screen.cells, shiftRight(view.plan.columns - TIME_CELLS, 1), stage.clockSeconds);
  view.ticksLeft = TICKS_A_SECOND - stage.ticks;
  return (view.step + 1) * TICKS_A_SECOND < view.pageTicks;
}

function drawPage(stage: Stage, view: View, kind: Page, length: number): boolean {
  // A clock that was never set is passed over, and what is up stays for one more tick.
  view.ticksLeft = 1;
  if (kind === Page.Clock && stage.clockSeconds < 0) return false;
  blankView(view, view.idleLight);
  view.ticksLeft = view.pageTicks;
  if (kind === Page.Marquee) return drawMarquee(stage, view, length);
  if (kind === Page.Clock) return drawClock(stage, view);
  if (kind === Page.Still) copyBytes(view.screen.cells, 0, stage.text, 0, smaller(length, view.plan.cells));
  else if (stage.prices !== undefined) {
    stage.plan.prices!.driver.describe(stage.prices, stage.text, length, view.screen);
    trimAnswer(view, stage.plan.prices!.priceWord);
  }
  return false;
}

export function showNextStep(stage: Stage, view: View): void {
  const image = stage.settings;
  image.at = view.page;
  const kind = readNumber(image, 1);
  if (drawPage(stage, view, kind, readText(image, stage.text, 0))) view.step++;
  else {
    view.step = 0;
    view.page = peekImage(image) === Mark.Record ? view.firstPage : image.at;
  }
}
