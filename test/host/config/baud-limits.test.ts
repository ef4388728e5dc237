import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";

function warningsFor(settings) {
  const warnings = [];
  configure({ board: "espruino-rp2040", displays: [{ type: "cdp" }], ...settings }, (text) =>
    warnings.push(text),
  );
  return warnings;
}

test.each([
  { pos: { baud: 921_600 } },
  { pos: {}, interrupts: false },
  { pos: {}, board: "espruino-pico" },
  { pos: { baud: 115_200 }, board: "host" },
  { pos: {}, board: "espruino-pico", displays: [{ type: "horter", baud: 57_600 }] },
])("%j gets no warning", (settings) => expect(warningsFor(settings)).toEqual([]));

test.each([
  [{ interrupts: false }, "remove `interrupts: false`"],
  [{ board: "espruino-esp32" }, "use rp2040"],
  [{ board: "nodemcu-esp8266" }, "use rp2040"],
])("a rate beyond the measured one gets a warning with %j", (settings, remedy) => {
  expect(warningsFor({ ...settings, pos: { baud: 38_400 } })).toEqual([
    expect.stringMatching(`^pos.baud is 38400.*more than 9600.*${remedy}`),
  ]);
});

test.each([{ interrupts: false }, { board: "espruino-pico" }])(
  "more than 115200 is refused with %j",
  (settings) => {
    expect(() => warningsFor({ ...settings, pos: { baud: 230_400 } })).toThrow(
      /pos.baud cannot be 230400.*espruino-rp2040/,
    );
  },
);

test("`interrupts` is refused on a board that has no driver", () => {
  expect(() => warningsFor({ board: "espruino-pico", pos: {}, interrupts: true })).toThrow(
    "interrupts is for espruino-rp2040 only",
  );
});
