// What the page is told once about a configuration.
import { portOfDisplay, posSize, type Configuration } from "../config/configuration";
import { DIALECTS } from "../dialects/index";
import { sampleScreens } from "../simulation/samples";
import { formatSize } from "../support/size";
import type { DisplaySetup, Setup } from "./page/protocol";
import { titleOf } from "../displays/common/record";
import { fixedPos } from "../config/auto";
import { AUTO } from "../config/schema";

function describeDisplay(configuration: Configuration, index: number): DisplaySetup {
  const display = configuration.displays[index];
  const { address, baud, columns, rows } = display;
  const port =
    address === undefined
      ? `${configuration.ports[portOfDisplay(configuration, index)].name || "Serial"}, ${baud} baud`
      : configuration.bus!.name;
  return { title: titleOf(display), port, style: display.record.look(display), columns, rows };
}

export function describe(
  configuration: Configuration,
  lanes: string[],
  sampleScan: string | undefined,
): Setup {
  const { pos, scanner } = configuration.settings;
  return {
    board: configuration.board.title,
    till:
      pos &&
      `${pos.dialect === AUTO ? "Any dialect" : DIALECTS[pos.dialect].title}, ${formatSize(posSize(pos))}, ${pos.baud} baud`,
    scanner: scanner && `${scanner.baud} baud`,
    sampleBytes: pos && sampleScreens(fixedPos(pos))[0],
    sampleScan,
    displays: configuration.displays.map((_, index) => describeDisplay(configuration, index)),
    lanes,
  };
}
