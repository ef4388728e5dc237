// What the page is told once about a configuration.
import { portOfDisplay, posSize, type Configuration } from "../config/configuration";
import type { Display } from "../config/display";
import { DIALECTS } from "../dialects/index";
import { titleOf } from "../setup/connections";
import { formatSize } from "../support/size";
import type { DisplaySetup, Setup } from "./page/protocol";

/** The CDP's manual has a 16x2 LCD and a 20x2 VFD. */
function styleOf({ type, facts, columns }: Display): DisplaySetup["style"] {
  if (!facts.text) return "segments";
  return type === "horter" || type === "mcrs232a" || (type === "cdp" && columns === 16) ? "lcd" : "vfd";
}

function describeDisplay(configuration: Configuration, index: number): DisplaySetup {
  const display = configuration.displays[index];
  const { address, baud, columns, rows } = display;
  const port =
    address === undefined
      ? `${configuration.ports[portOfDisplay(configuration, index)].name || "Serial"}, ${baud} baud`
      : configuration.bus!.name;
  return { title: titleOf(display), port, style: styleOf(display), columns, rows };
}

export function describe(configuration: Configuration, lanes: string[]): Setup {
  const { pos, scanner } = configuration.settings;
  return {
    board: configuration.board.title,
    till: pos && `${DIALECTS[pos.dialect].title}, ${formatSize(posSize(pos))}, ${pos.baud} baud`,
    scanner: scanner && `${scanner.baud} baud`,
    displays: configuration.displays.map((_, index) => describeDisplay(configuration, index)),
    lanes,
  };
}
