// Works out everything that a board would otherwise have to.
import type { AdapterPlan } from "../../firmware/adapter";
import { POS_DRIVER } from "../../shared/pos-driver";
import { PRICES_DRIVER } from "../../shared/prices/driver";
import { MOST_CELLS } from "../../shared/screen/screen";
import type { StagePlan } from "../../shared/stage/stage";
import { TICKS_A_SECOND } from "../../shared/stage/view";
import { Repertoire } from "../characters/repertoire";
import { lineOfDisplay, posSize, type Configuration } from "../config/configuration";
import type { Display } from "../config/display";
import { canvasOf, follows, isProductPage, pagesOf } from "../config/views";
import { numbersGrammar } from "../grammar/numbers";
import type { Size } from "../size";
import { amountCharacters } from "./amounts";
import { amountSettingsOf, glyphsOf, planChannel } from "./channel";
import { planPos } from "./pos";
import { planPrices } from "./prices";

/** Room for a name, and for a weight beside a price. */
const LEAST_PRICE_WIDTH = 20;

export function repertoireOf({ settings, displays }: Configuration): Repertoire {
  const needed = displays.some(({ facts }) => !facts.text)
    ? amountCharacters(amountSettingsOf(settings), settings.pos)
    : [];
  return Repertoire.of(needed, displays.map(glyphsOf));
}

function showsPrices(display: Display, { settings }: Configuration): boolean {
  return (
    (settings.scanner !== undefined && follows(display, "scans")) ||
    pagesOf(display, settings).some(isProductPage)
  );
}

/** The width of the price checker's screens: that of the widest display that shows them. */
export function priceWidth(configuration: Configuration): number {
  const widths = configuration.displays
    .filter((display) => showsPrices(display, configuration))
    .map(({ columns }) => columns);
  return Math.max(LEAST_PRICE_WIDTH, ...widths);
}

/** The sizes of the screens that a display may be given. */
function sourcesOf(display: Display, configuration: Configuration): Size[] {
  const { pos, catalog } = configuration.settings;
  return [
    canvasOf(display),
    ...(pos && follows(display, "pos") ? [posSize(pos)] : []),
    ...(catalog ? [{ columns: priceWidth(configuration), rows: 2 }] : []),
  ];
}

function planStage(configuration: Configuration, repertoire: Repertoire): StagePlan {
  const { settings, board, displays } = configuration;
  const { pos, scanner, catalog, prices } = settings;
  return {
    views: displays.map((display) => ({
      ...canvasOf(display),
      cells: catalog
        ? MOST_CELLS
        : Math.max(...sourcesOf(display, configuration).map(({ columns, rows }) => columns * rows)),
      showsText: display.facts.text !== undefined,
      showsPos: pos !== undefined && follows(display, "pos"),
      showsScans: scanner !== undefined && follows(display, "scans"),
    })),
    numbers: numbersGrammar(),
    prices:
      catalog === undefined
        ? undefined
        : {
            driver: PRICES_DRIVER,
            plan: planPrices({ scanner, prices, board, repertoire, width: priceWidth(configuration) }),
            priceWord: repertoire.cellsOf(prices.words.price),
            scanTicks: (scanner?.showSeconds ?? 0) * TICKS_A_SECOND,
          },
  };
}

export function planAdapter(configuration: Configuration): AdapterPlan {
  const { settings, board, displays, lines } = configuration;
  const repertoire = repertoireOf(configuration);
  const lineOf = (wanted: string): number => lines.findIndex(({ role }) => role === wanted);
  const posOptions = {
    alphabet: repertoire,
    characters: repertoire.characters,
    hasPrinter: lineOf("printer") >= 0,
  };
  return {
    bridge: {
      pos: settings.pos && { driver: POS_DRIVER, plan: planPos(settings.pos, board, posOptions) },
      stage: planStage(configuration, repertoire),
      channels: displays.map((display) =>
        planChannel(display, configuration, repertoire, sourcesOf(display, configuration)),
      ),
      urgent: Math.max(
        displays.findIndex(({ address }) => address === undefined),
        0,
      ),
    },
    routes: displays.map(({ address }, index) => address ?? lineOfDisplay(configuration, index)),
    posLine: lineOf("pos"),
    scannerLine: lineOf("scanner"),
    printerLine: lineOf("printer"),
  };
}
