import { describe, expect, test } from "vitest";
import { appearances, play, violationsOf } from "../../host/simulation/simulation";
import { firmware } from "../support/bridge";
import { picoAdapter } from "../support/pico";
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

function expectEveryStep(wiring, names) {
  expect(RECORDINGS).toHaveLength(3);
  for (const recording of RECORDINGS.map(traffic))
    for (const step of play(wiring, recording)) {
      const { screen } = recording.steps[step];
      expect(appearances(wiring)).toMatchObject(
        names.map((name) => (name === "cd109" ? onCd109(screen) : { screen })),
      );
    }
  expect(violationsOf(wiring)).toEqual([]);
  for (const { virtual } of wiring.cabledDisplays) expect(virtual.storedWrites).toBe(0);
}

describe.each(["espruino-pico", "espruino-rp2040", "espruino-esp32"])(
  "the built firmware for %s",
  (board) => {
    test.each(Object.keys(DISPLAYS))("shows every step of each recording on %s", async (name) => {
      expectEveryStep((await firmware({ board, displays: [DISPLAYS[name]] })).wiring, [name]);
    });
  },
);

// A till on USB leaves both UARTs to displays, so three builds are enough for all of them.
test.each([[["cd109", "mcrs232a", "horter-i2c"]], [["horter", "cdp"]], [["bd202", "bd202-escpos"]]])(
  "the UF2 for rp2040 shows every step of each recording on %j",
  async (names) => {
    const displays = names.map((name) => DISPLAYS[name]);
    expectEveryStep(await picoAdapter({ pos: { port: "usb" }, signs: false, displays }), names);
  },
);
