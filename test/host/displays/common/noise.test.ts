import fc from "fast-check";
import { expect, it } from "vitest";
import { ScriptedDisplay } from "../scripted-display";

const COMMAND_BYTES = [...Buffer.from("\x01\x02\x03\x04\x17\x1b\x1f\xe7~$:^@;\\1CDMPSW", "latin1")];
const noise = fc.array(fc.oneof(fc.constantFrom(...COMMAND_BYTES), fc.nat(255)), {
  maxLength: 300,
  size: "max",
});

it.each([
  "mcrs232a",
  "horter",
  "cdp",
  "bd202",
  "bd202-escpos",
  "escpos",
  "cd5220",
  "logic-controls",
  "aedex",
  "vt100",
] as const)("%s keeps its shape in noise", (type) => {
  const property = fc.property(noise, (bytes) => {
    const { display, nowUs } = new ScriptedDisplay(type).send(String.fromCharCode(...bytes));
    display.finish(nowUs);
    expect(display.appearance().screen.map((row) => row.length)).toEqual([20, 20]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
