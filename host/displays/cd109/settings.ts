// How a unit reads what its manual leaves open.
import { DEFAULT_READINGS, DigitForm, type Readings } from "../../../shared/displays/cd109/encoder";
import { choice, listing, whole } from "../../support/fields";
import type { ConfiguredDisplay, SettingsOf } from "../common/record";

const digitForm = choice(["ascii", "binary"]).optional();

export const CD109_SETTINGS = {
  lampDigits: digitForm.describe("the form of the argument of `ESC s` and `US s`. Default: ascii."),
  argumentDigits: digitForm.describe(
    "the same for `ESC _`, `ESC l`, `US p` and brightness. Default: binary.",
  ),
  clockDigits: digitForm.describe("the same for `ESC T`. Default: ascii."),
  thanksByte: listing(whole(0x50, 0x70), [0x50, 0x70])
    .optional()
    .describe("the second byte of `US p`, 0x50 or 0x70. Default: 0x50."),
};

export type Cd109Settings = SettingsOf<typeof CD109_SETTINGS>;
export type Cd109 = ConfiguredDisplay<Cd109Settings>;

export function readingsOf({ settings }: Cd109): Readings {
  const form = (key: "lampDigits" | "argumentDigits" | "clockDigits"): DigitForm => {
    if (settings[key] === undefined) return DEFAULT_READINGS[key];
    return settings[key] === "ascii" ? DigitForm.Ascii : DigitForm.Binary;
  };
  return {
    lampDigits: form("lampDigits"),
    argumentDigits: form("argumentDigits"),
    clockDigits: form("clockDigits"),
    thanksByte: settings.thanksByte ?? DEFAULT_READINGS.thanksByte,
  };
}
