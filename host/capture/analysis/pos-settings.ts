import { configure } from "../../config/load";
import type { PosSettings } from "../../config/schema";

/** Checks the settings of a till's port and fills in the defaults, where no display is involved. */
export function posSettingsOf(pos: object): PosSettings {
  return configure({ board: "host", pos, displays: [{ type: "cdp" }] }).settings.pos!;
}
