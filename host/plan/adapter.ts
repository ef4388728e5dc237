// Works out everything that a board would otherwise have to.
import type { AdapterPlan } from "../../firmware/adapter";
import { Repertoire } from "../characters/repertoire";
import { lineOfDisplay, posSize, type Configuration } from "../config/configuration";
import { amountCharacters } from "./amounts";
import { glyphsOf, planChannel } from "./channel";
import { planPos } from "./pos";

export function repertoireOf({ settings, displays }: Configuration): Repertoire {
  const needed = displays.some(({ facts }) => !facts.text)
    ? amountCharacters(settings.amounts, settings.pos)
    : [];
  return Repertoire.of(needed, displays.map(glyphsOf));
}

export function planAdapter(configuration: Configuration): AdapterPlan {
  const { settings, board, displays, lines } = configuration;
  const repertoire = repertoireOf(configuration);
  const lineOf = (wanted: string): number => lines.findIndex(({ role }) => role === wanted);
  return {
    bridge: {
      pos: planPos(settings.pos, board, {
        alphabet: repertoire,
        characters: repertoire.characters,
        hasPrinter: lineOf("printer") >= 0,
      }),
      channels: displays.map((display) =>
        planChannel(display, configuration, repertoire, [posSize(settings.pos)]),
      ),
      urgent: Math.max(
        displays.findIndex(({ address }) => address === undefined),
        0,
      ),
    },
    routes: displays.map(({ address }, index) => address ?? lineOfDisplay(configuration, index)),
    posLine: lineOf("pos"),
    printerLine: lineOf("printer"),
  };
}
