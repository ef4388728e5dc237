import * as cd109 from "../../../shared/displays/cd109/encoder";
import { hex } from "../../support/hex";
import { lineRemedy, type SelftestStep } from "../common/selftest";
import { readingsOf, type Cd109 } from "./settings";

/** Each step changes what the one before left, so that an ignored command cannot pass. */
export function cd109Steps(display: Cd109): SelftestStep[] {
  const readings = readingsOf(display);
  const swap = (setting: "lampDigits" | "argumentDigits" | "clockDigits"): string =>
    `Set \`${setting}: ${readings[setting] === cd109.DigitForm.Ascii ? "binary" : "ascii"}\`.`;
  return [
    {
      title: "The line",
      commands: ["initialize", "cancel", "number 1234567.89"],
      expected: "1234567.89, filling all nine digits.",
      remedy: lineRemedy(display),
    },
    {
      title: "Lamps",
      commands: ["label total", "currency usd"],
      expected: "The lamps 合计 (total) and 美元 (US dollar) lit.",
      remedy: swap("lampDigits"),
    },
    {
      title: "Brightness",
      commands: ["brightness 1"],
      expected: "The same, clearly dimmer.",
      remedy: swap("argumentDigits"),
    },
    {
      title: "The thank-you lamp",
      commands: [`brightness ${cd109.BRIGHTEST}`, "thanks blinking"],
      expected: "多谢惠顾 (thank you) blinking.",
      remedy: `If the brightness was right, set \`thanksByte: ${hex(readings.thanksByte === 0x50 ? 0x70 : 0x50)}\`.`,
    },
    {
      title: "The clock",
      commands: ["thanks off", "label none", "currency none", "time 12:34", "clock"],
      expected: "The time 12:34.",
      remedy: swap("clockDigits"),
    },
  ];
}
