// Works out everything that a board would otherwise have to.
import type { CorePlan } from "../../../firmware/core";
import { TAP_DRIVER } from "../../../shared/bridge/link/tap";
import { PRICES_DRIVER } from "../../../shared/prices/driver";
import type { SelectorPlan } from "../../../shared/selector/selector";
import { TICKS_A_SECOND, type DisplayContentPlan } from "../../../shared/selector/display-content";
import { drawLampWords } from "../../../shared/selector/lamp-words";
import { isRareSign } from "../../text/amounts/vocabulary";
import { Repertoire } from "../../text/characters/repertoire";
import { portOfDisplay, posSize, type Configuration } from "../../config/configuration";
import type { ResolvedDisplay } from "../../config/display";
import { canvasOf, follows, isProductPage, pagesOf } from "../../config/contents";
import { numbersGrammar } from "../../text/grammar/numbers";
import type { Size } from "../../support/size";
import { amountCharacters } from "./amounts";
import { lampWords } from "./dialect";
import { planDisplayOutput, planFitter } from "./display-output";
import { planTill, posSizes } from "./detect";
import { planPrices } from "./prices";
import { showableBy } from "../../displays/common/record";
import { wantedCharacters } from "./wanted-characters";
import { AUTO } from "../../config/schema";

/** Room for a name, and for a weight beside a price. */
const LEAST_PRICE_WIDTH = 20;

export function repertoireOf(configuration: Configuration): Repertoire {
  const { displays } = configuration;
  const forAmounts = displays.some(({ facts }) => !facts.text) ? amountCharacters(configuration) : [];
  const needed = [
    ...forAmounts.filter((character) => !isRareSign(character)),
    ...wantedCharacters(configuration),
  ];
  return Repertoire.of(needed, displays.map(showableBy), forAmounts.filter(isRareSign));
}

export function showsPrices(display: ResolvedDisplay, { settings }: Configuration): boolean {
  return (
    (settings.scanner !== undefined && follows(display, "scans")) ||
    pagesOf(display, settings).some(isProductPage)
  );
}

/** The width of the catalogue's names: that of the widest display that shows them. */
export function priceWidth(configuration: Configuration): number {
  const widths = configuration.displays
    .filter((display) => showsPrices(display, configuration))
    .map(({ columns }) => columns);
  return Math.max(LEAST_PRICE_WIDTH, ...widths);
}

/** The sizes of the screens that a display may be given. */
function sourcesOf(display: ResolvedDisplay, configuration: Configuration): Size[] {
  const { pos } = configuration.settings;
  return [canvasOf(display), ...(pos && follows(display, "pos") ? posSizes(pos) : [])];
}

function planLamps(
  display: ResolvedDisplay,
  { settings: { pos } }: Configuration,
  repertoire: Repertoire,
): DisplayContentPlan["lamps"] {
  if (pos?.dialect !== "cd109" && pos?.dialect !== AUTO) return undefined;
  if (!follows(display, "pos") || !display.facts.text) return undefined;
  const { columns, rows } = posSize({ ...pos, dialect: "cd109" });
  if (display.columns >= columns && display.rows >= rows) return undefined;
  return { draw: drawLampWords, words: lampWords((word) => repertoire.cellsOf(word)) };
}

function planSelector(configuration: Configuration, repertoire: Repertoire): SelectorPlan {
  const { settings, board, displays } = configuration;
  const { pos, scanner, catalog, prices } = settings;
  return {
    contents: displays.map((display) =>
      Object.freeze({
        ...canvasOf(display),
        cells: Math.max(...sourcesOf(display, configuration).map(({ columns, rows }) => columns * rows)),
        showsText: display.facts.text !== undefined,
        showsPos: pos !== undefined && follows(display, "pos"),
        showsScans: scanner !== undefined && follows(display, "scans"),
        lamps: planLamps(display, configuration, repertoire),
      }),
    ),
    numbers: numbersGrammar(),
    prices:
      catalog === undefined
        ? undefined
        : {
            driver: PRICES_DRIVER,
            plan: planPrices({ scanner, prices, board, repertoire, width: priceWidth(configuration) }),
            scanTicks: (scanner?.showSeconds ?? 0) * TICKS_A_SECOND,
          },
  };
}

export function planCore(configuration: Configuration): CorePlan {
  const { settings, board, displays, ports } = configuration;
  const repertoire = repertoireOf(configuration);
  const portOf = (wanted: string): number => ports.findIndex(({ role }) => role === wanted);
  const posOptions = {
    alphabet: repertoire,
    characters: repertoire.characters,
    hasPrinter: portOf("printer") >= 0,
    sparesFlash: board.espruino?.isStm32 && settings.catalog !== undefined,
    hasDigitDisplay: displays.some((display) => !display.facts.text && follows(display, "pos")),
  };
  return {
    bridge: {
      pos: settings.pos && planTill(settings.pos, board, posOptions),
      tap: settings.pos && board.tapBytes ? { driver: TAP_DRIVER, queueBytes: board.tapBytes } : undefined,
      selector: planSelector(configuration, repertoire),
      fitter: planFitter(configuration, repertoire, (display) => sourcesOf(display, configuration)),
      outputs: displays.map((display) =>
        planDisplayOutput(display, configuration, repertoire, sourcesOf(display, configuration)),
      ),
      urgent: Math.max(
        displays.findIndex(({ address }) => address === undefined),
        0,
      ),
    },
    routes: displays.map(({ address }, index) => address ?? portOfDisplay(configuration, index)),
    posPort: portOf("pos"),
    scannerPort: portOf("scanner"),
    printerPort: portOf("printer"),
  };
}
