import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { portKey } from "../../../host/support/port-name";

test.each([
  ["com3", "COM3", true],
  ["\\\\.\\COM12", "com12", true],
  ["/dev/cu.usbserial-A1", "/dev/tty.usbserial-A1", true],
  ["USB:2E8A:000A", "usb:2e8a:000a", true],
  ["COM3", "COM30", false],
  ["/dev/ttyS0", "/dev/ttys0", false],
])("%s and %s are one port: %s", (one, other, isSame) => {
  expect(portKey(one) === portKey(other)).toBe(isSame);
});

test("two devices cannot have one port under two spellings", () => {
  const settings = { board: "host", pos: { port: "com3" }, displays: [{ type: "cdp", port: "COM3" }] };
  expect(() => configure(settings)).toThrow(/uses too/);
});
