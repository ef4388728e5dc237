// `dialect: auto` and `baud: auto`: the settings of a till that the adapter finds by itself.
import type { Board } from "../../boards/board";
import type { Problem } from "./problems";
import { AUTO, USUAL_BAUD, USUAL_DIALECT, type ConfiguredPos, type PosSettings } from "./schema";

/** The settings with the usual value in place of each `auto`, for whatever has to play or read one certain till. */
export function fixedPos(pos: ConfiguredPos): PosSettings {
  return {
    ...pos,
    dialect: pos.dialect === AUTO ? USUAL_DIALECT : pos.dialect,
    baud: pos.baud === AUTO ? USUAL_BAUD : pos.baud,
  };
}

export function misplacedAutos(pos: ConfiguredPos | undefined, board: Board): Problem[] {
  if (board.platform === "rp2040" || board.platform === "host") return [];
  return (["dialect", "baud"] as const)
    .filter((key) => pos?.[key] === AUTO)
    .map((key) => ({
      path: ["pos", key],
      text: `cannot be auto on the ${board.title}. Use \`board: rp2040\`, or find the value with \`polebridge detect\`.`,
    }));
}
