// Whether the till's line is measured, and what the meter starts from.
import type { TillLinePlan } from "../../../firmware/rp2040/till-line";
import { Format, RATES } from "../../../shared/detect/line-setting";
import type { Configuration } from "../../config/configuration";
import { AUTO } from "../../config/schema";
import { isOnUsb } from "../../config/wiring";
import { findableFormats, FORMAT_SETTINGS, formatOf } from "../../support/line-settings";

/**
 * A fixed line is measured too, so that the adapter can say what is wrong with it. That is left out where a port is
 * faster than any rate that is found: its receiver must keep its priority.
 */
export function planTillLine({ board, settings: { pos }, ports }: Configuration): TillLinePlan | undefined {
  if (board.platform !== "rp2040" || !pos || ports.some(isOnUsb)) return undefined;
  if (pos.baud === AUTO) return { baud: 0, format: Format.EightNone, formats: findableFormats(pos) };
  const format = formatOf(pos);
  const isTooFast = ports.some(({ receives, baud }) => receives && baud > Math.max(...RATES));
  if (format === undefined || pos.baud < Math.min(...RATES) || isTooFast) return undefined;
  return { baud: pos.baud, format, formats: FORMAT_SETTINGS.map(() => true) };
}
