import { describe, expect, it } from "vitest";
import { ScriptedDisplay } from "../scripted-display";

describe("the virtual CDP", () => {
  it("powers up with its start message, a cursor and vertical scroll", () => {
    const scripted = new ScriptedDisplay("cdp");
    expect(scripted.appearance().cursor).toEqual({ column: 0, row: 0, blinking: false });
    expect(scripted.send("<0A 0A>").rows()).toEqual(["", ""]);
    expect(scripted.powerCycle().rows()).toEqual(["WELCOME", ""]);
  });

  it("hides and shows the cursor", () => {
    const scripted = new ScriptedDisplay("cdp");
    expect(scripted.send("<1F 43 00>").appearance().cursor).toBeUndefined();
    expect(scripted.send("<1F 43 01 1F 42>").appearance().cursor).toMatchObject({ column: 19, row: 1 });
  });

  it("has its own characters", () => {
    expect(new ScriptedDisplay("cdp").send("<0C 80 5C 7E 7F>").rows()[0]).toBe("€¥→←");
  });

  it.each([
    [16, "CDPL0000"],
    [20, "CDPV0000"],
  ])("with %i columns is version %s", (columns, version) => {
    expect(String.fromCharCode(...new ScriptedDisplay("cdp", { columns }).send("<1B 56>").replies)).toBe(
      version,
    );
  });

  it("stores a start message", () => {
    const scripted = new ScriptedDisplay("cdp", { columns: 16 }).send(
      "<0C 1B 4D>The corner shop Open until eight",
    );
    expect(scripted.rows()).toEqual(["", ""]);
    expect(scripted.powerCycle().rows()).toEqual(["The corner shop", "Open until eight"]);
    expect(scripted.display.storedWrites).toBe(1);
  });

  it.each([
    ["<1B 46>", "firmware download"],
    ["<1F 43 31>", "cursor state 49 is outside 0 to 1"],
    ["<1F 24 11 01>", "column 17 is outside 1 to 16"],
    ["<1F 45>", "no such command"],
    [`<1B 4D 00>${" ".repeat(31)}`, "defined for 00"],
  ])("reports %s", (script, complaint) => {
    expect(new ScriptedDisplay("cdp", { columns: 16 }).send(script).complaints()).toEqual([
      expect.stringContaining(complaint),
    ]);
  });
});
