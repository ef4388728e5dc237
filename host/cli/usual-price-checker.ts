import type { BoardName } from "../../boards/index";
import type { Configuration } from "../config/configuration";
import { configure } from "../config/load";

export const USUAL_BOARD: BoardName = "rp2040";

/** A price list by itself is read as for a price checker with one 20x2 display. */
export function usualPriceChecker(listPath: string): Configuration {
  return configure({
    board: USUAL_BOARD,
    scanner: {},
    catalog: listPath,
    displays: [{ type: "horter", i2c: 0x60 }],
  });
}
