import { describe, expect, it } from "vitest";
import { ScriptedDisplay } from "../scripted-display";

const TOP = "ABCDEFGHIJKLMNOPQRST";
const BOTTOM = "abcdefghijklmnopqrst";
const MODES = { overwrite: "<1F 01>", vertical: "<1F 02>", horizontal: "<1F 03>" };
const TOP_LEFT = "<0B>";
const TOP_RIGHT = "<0B 1F 0D>";
const BOTTOM_LEFT = "<1F 42 0D>";
const BOTTOM_RIGHT = "<1F 42>";

describe.each(["cdp", "bd202-escpos"] as const)("the ESC/POS screen of %s", (type) => {
  const filled = () => new ScriptedDisplay(type).send(`<1F 01 0C>${TOP}${BOTTOM}`);

  it.each([
    ["overwrite", `${BOTTOM_LEFT}<08>*`, "ABCDEFGHIJKLMNOPQRS*", BOTTOM],
    ["vertical", `${BOTTOM_LEFT}<08>*`, "ABCDEFGHIJKLMNOPQRS*", BOTTOM],
    ["horizontal", `${BOTTOM_LEFT}<08>*`, TOP, "*abcdefghijklmnopqrs"],
    ["overwrite", `${TOP_LEFT}<08>*`, TOP, "abcdefghijklmnopqrs*"],
    ["vertical", `${TOP_LEFT}<08>*`, "                   *", TOP],
    ["overwrite", `${TOP_RIGHT}<09>*`, TOP, "*bcdefghijklmnopqrst"],
    ["horizontal", `${TOP_RIGHT}<09>*`, "BCDEFGHIJKLMNOPQRST*", BOTTOM],
    ["overwrite", `${BOTTOM_RIGHT}<09>*`, "*BCDEFGHIJKLMNOPQRST", BOTTOM],
    ["vertical", `${BOTTOM_RIGHT}<09>*`, BOTTOM, "*"],
    ["overwrite", "<1F 24 03 02 0A>*", "AB*DEFGHIJKLMNOPQRST", BOTTOM],
    ["vertical", "<1F 24 03 02 0A>*", BOTTOM, "  *"],
    ["horizontal", "<1F 24 03 02 0A>*", TOP, "ab*defghijklmnopqrst"],
    ["overwrite", "<1F 24 03 01 1F 0A>*", TOP, "ab*defghijklmnopqrst"],
    ["vertical", "<1F 24 03 01 1F 0A>*", "  *", TOP],
    ["horizontal", "<1F 24 03 01 1F 0A>*", "AB*DEFGHIJKLMNOPQRST", BOTTOM],
    ["overwrite", `${BOTTOM_RIGHT}12`, "2BCDEFGHIJKLMNOPQRST", "abcdefghijklmnopqrs1"],
    ["vertical", `${BOTTOM_RIGHT}1`, "abcdefghijklmnopqrs1", ""],
    ["horizontal", `${TOP_RIGHT}123`, "CDEFGHIJKLMNOPQRS123", BOTTOM],
    ["horizontal", `${TOP_RIGHT}1<1F 0D>2`, "ABCDEFGHIJKLMNOPQRS2", BOTTOM],
    ["overwrite", "<09 09 08 0A>*", TOP, "a*cdefghijklmnopqrst"],
    ["overwrite", "<1F 24 05 02 18>*", TOP, "*"],
    ["overwrite", "<1F 24 05 02 0C>*", "*", ""],
    ["horizontal", "<1F 24 05 02 1B 40>*", "*", ""],
  ] as const)("in %s mode runs %s", (mode, script, top, bottom) => {
    expect(
      filled()
        .send(MODES[mode] + script)
        .rows(),
    ).toEqual([top, bottom]);
  });

  it.each([
    ["<1F 24 15 01>", "1F 24 15 01: column 21 is outside 1 to 20"],
    ["<1F 24 01 00>", "1F 24 01 00: row 0 is outside 1 to 2"],
    ["<1B 74>", "1B 74: the manual has no such command"],
    ["<07>", "07: no command or character is defined for 07"],
    ["<E4>", "E4: no command or character is defined for E4"],
    ["<1F 24 01>", "1F 24 01: the command is unfinished"],
  ])("reports %s", (script, complaint) => {
    expect(new ScriptedDisplay(type).send(script).complaints()).toEqual([complaint]);
  });

  it("gives the time of a violation and carries on", () => {
    const { display } = new ScriptedDisplay(type).send("<0C 07>A");
    expect(display.violations.map(({ atUs }) => atUs)).toEqual([2000]);
    expect(display.appearance().screen[0]).toBe("A".padEnd(20));
  });

  it("forgets half a command at a power cycle", () => {
    expect(new ScriptedDisplay(type).send("<0C 1F 24>").powerCycle().send("w").rows()).toEqual([
      "wELCOME",
      "",
    ]);
  });
});
