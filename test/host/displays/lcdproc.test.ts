// The models and the painters against what LCDproc sends in the same protocol.
import { expect, test } from "vitest";
import { createScreen } from "../../../shared/screen/screen";
import { Easel } from "../../shared/displays/easel";
import { bridge } from "../../support/bridge";
import { traffic } from "../../support/traffic";
import { ScriptedDisplay } from "./scripted-display";

const play = (display, { bytes }) => display.send(`<${Buffer.from(bytes).toString("hex").toUpperCase()}>`);

test.each([
  ["escpos", "lcdproc-escpos-checkout"],
  ["escpos", "lcdproc-escpos-clock"],
  ["escpos", "pyposdisplay-bixolon-checkout"],
  ["cd5220", "lcdproc-cd5220-checkout"],
  ["logic-controls", "lcdproc-logic-controls-checkout"],
  ["aedex", "lcdproc-aedex-checkout"],
  ["aedex", "lcdproc059-aedex-checkout"],
])("the model of %s shows every step of %s, with no complaint", (type, name) => {
  // Release 0.5.9 takes the screen to be blank.
  const display = new ScriptedDisplay(type).send(name.includes("059") ? "!#9<0D>" : "");
  for (const step of traffic(name).steps)
    expect(play(display, step).appearance().screen).toEqual(step.screen);
  expect(display.complaints()).toEqual([]);
});

test.each([
  ["escpos", /column 48 is outside/],
  ["logic-controls", /position 48 is outside/],
])("the model of %s objects to release 0.5.9, which writes positions as digits", (type, complaint) => {
  const [first] = traffic(`lcdproc059-${type}-checkout`).steps;
  expect(play(new ScriptedDisplay(type), first).complaints()[0]).toMatch(complaint);
});

/** docs/reference/displays.md gives these figures. */
test.each([
  ["escpos", 320, 478],
  ["cd5220", 323, 554],
  ["logic-controls", 318, 491],
  ["aedex", 517, 523],
])("the checkout takes %s %d bytes, set-up included, where LCDproc sends %d", (type, ours, theirs) => {
  const { steps } = traffic(`lcdproc-${type}-checkout`);
  const { wiring, show } = bridge({ dialect: type }, { type });
  let sent = new Easel({ type }).paint(createScreen(20, 2)).length;
  wiring.onWrite = (_port, bytes) => (sent += bytes.length);
  for (const step of steps) expect(show(step.bytes).screen).toEqual(step.screen);
  expect([sent, steps.reduce((sum, { bytes }) => sum + bytes.length, 0)]).toEqual([ours, theirs]);
  expect(ours).toBeLessThanOrEqual(theirs);
});
