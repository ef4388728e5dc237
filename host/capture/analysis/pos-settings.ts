import { configure } from "../../config/load";
import type { PosSettings } from "../../config/schema";
import { fixedPos } from "../../config/auto";

/** Checks the settings of a till's port and fills in the defaults, where no display is involved. */
export function posSettingsOf(pos: object, warn?: (text: string) => void): PosSettings {
  return fixedPos(configure({ board: "host", pos, displays: [{ type: "cdp" }] }, warn).settings.pos!);
}
