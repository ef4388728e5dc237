// What an idle display shows in turn. Pages stay in the settings image: each is a digit for its
// kind and a text, and a record mark ends the list.
import { shiftRight } from "../base/arithmetic";
import { boundedProduct, smaller } from "../base/bounds";
import { copyBytes, type Bytes } from "../base/bytes/index";
import { drawScrolled } from "../screen/scroll";
import { drawTime, TIME_CELLS } from "../screen/time";
import { Mark, peekImage, readNumber, readText, type StoredImage } from "../base/store/image";
import type { PriceChecker, PricesDriver } from "../prices/price-checker";
import { blankContent, TICKS_A_SECOND, type DisplayContent } from "./display-content";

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

/** The part of the selector from which pages are drawn. */
interface PageSources {
  readonly plan: { readonly numbers: Bytes; readonly prices: { readonly driver: PricesDriver } | undefined };
  readonly prices: PriceChecker | undefined;
  readonly settings: StoredImage;
  readonly text: Bytes;
  readonly ticks: number;
  readonly clockSeconds: number;
}

/** Each of these returns whether the page has more steps to go. */
function drawMarquee(selector: PageSources, content: DisplayContent, length: number): boolean {
  drawScrolled(
    selector.plan.numbers,
    selector.text,
    length,
    content.step,
    content.screen.cells,
    0,
    content.plan.columns,
  );
  content.ticksLeft = content.step === 0 ? TICKS_A_SECOND : MARQUEE_TICKS;
  return content.step < length;
}

function drawClock(selector: PageSources, content: DisplayContent): boolean {
  drawTime(content.screen.cells, shiftRight(content.plan.columns - TIME_CELLS, 1), selector.clockSeconds);
  content.ticksLeft = TICKS_A_SECOND - selector.ticks;
  return boundedProduct(content.step + 1, TICKS_A_SECOND) < content.pageTicks;
}

function drawPage(selector: PageSources, content: DisplayContent, kind: Page, length: number): boolean {
  // A clock that was never set is skipped, and the current screen stays for one more tick.
  content.ticksLeft = 1;
  if (kind === Page.Clock && selector.clockSeconds < 0) return false;
  blankContent(content, content.idleLight);
  content.ticksLeft = content.pageTicks;
  if (kind === Page.Marquee) return drawMarquee(selector, content, length);
  if (kind === Page.Clock) return drawClock(selector, content);
  if (kind === Page.Still)
    copyBytes(content.screen.cells, 0, selector.text, 0, smaller(length, content.plan.cells));
  else if (selector.prices !== undefined)
    selector.plan.prices!.driver.describe(selector.prices, selector.text, length, content.screen);
  return false;
}

export function showNextStep(selector: PageSources, content: DisplayContent): void {
  const image = selector.settings;
  image.at = content.page;
  const kind = readNumber(image, 1);
  if (drawPage(selector, content, kind, readText(image, selector.text, 0))) content.step++;
  else {
    content.step = 0;
    content.page = peekImage(image) === Mark.Record ? content.firstPage : image.at;
  }
}
