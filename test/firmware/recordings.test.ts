import { describe, expect, test } from "vitest";
import { appearances, play, violationsOf } from "../../host/simulation/simulation";
import { firmware } from "../support/bridge";
import { DISPLAYS } from "../support/tills";
import { traffic, TRAFFIC_NAMES } from "../support/traffic";

const RECORDINGS = TRAFFIC_NAMES.filter((name) => /^(lcdproc-escpos|pyposdisplay-bixolon)/.test(name));
const LAMPS = { Subtotal: "total", TOTAL: "total", CASH: "paid", CHANGE: "change" };

/** In these recordings the amount that counts ends the last row that starts with a label. */
function onCd109(screen) {
  const [label, amount = ""] = screen.map((row) => row.split(/ +/)).findLast(([word]) => word in LAMPS) ?? [];
  const thanks = screen[0].includes("THANK YOU") ? "on" : "off";
  return {
    screen: [amount.padStart(amount ? 10 : 9)],
    lamps: { label: LAMPS[label] ?? "none", currency: "none", thanks },
  };
}

describe.each(["espruino-pico", "espruino-rp2040", "espruino-esp32"])(
  "the built firmware for %s",
  (board) => {
    test.each(Object.keys(DISPLAYS))("shows every step of each recording on %s", async (name) => {
      const { wiring } = await firmware({ board, displays: [DISPLAYS[name]] });
      expect(RECORDINGS).toHaveLength(3);
      for (const recording of RECORDINGS.map(traffic))
        for (const step of play(wiring, recording)) {
          const { screen } = recording.steps[step];
          expect(appearances(wiring)[0]).toMatchObject(name === "cd109" ? onCd109(screen) : { screen });
        }
      expect([violationsOf(wiring), wiring.cabledDisplays[0].virtual.storedWrites]).toEqual([[], 0]);
    });
  },
);
