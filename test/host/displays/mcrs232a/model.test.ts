import { describe, expect, it } from "vitest";
import type { VirtualOptions } from "../../../../host/displays/common/virtual-display";
import { ScriptedDisplay } from "../scripted-display";

const command = (...codes: string[]) => codes.map((code) => `<E7 43 ${code} 7E>`).join("");
const data = (text: string) => [...text].map((character) => `<E7 44>${character}<7E>`).join("");
const ready = (options: Partial<VirtualOptions> = {}) =>
  new ScriptedDisplay("mcrs232a", options).send(command("0C", "01"));

describe("the virtual MCRS232A", () => {
  it("powers up dark, with junk in its RAM", () => {
    const scripted = ready({ columns: 8 }).powerCycle();
    expect(scripted.rows()).toEqual(["", ""]);
    expect(scripted.send(command("0C")).rows()).toEqual(["#%&@?#%&", "#%&@?#%&"]);
  });

  it.each([
    [{ columns: 16, rows: 2 }, ["80", "C0"], ["0", "1"]],
    [{ columns: 16, rows: 4 }, ["80", "C0", "90", "D0"], ["0", "1", "2", "3"]],
    [{ columns: 20, rows: 4 }, ["80", "C0", "94", "D4"], ["0", "1", "2", "3"]],
    [{ columns: 16, rows: 1 }, ["80", "88"], ["0       1"]],
    [{ columns: 16, rows: 1, split: true }, ["80", "C0"], ["0       1"]],
  ])("addresses %o", (options, addresses, rows) => {
    const script = addresses.map((address, index) => command(address) + data(String(index))).join("");
    expect(ready(options).send(script).rows()).toEqual(rows);
  });

  it("counts from row 1 to 3, 3 to 2 and 4 to 1", () => {
    const script = command("93") + data("ab") + command("A7") + data("cd") + command("E7") + data("ef");
    const gap = " ".repeat(18);
    expect(ready({ rows: 4 }).send(script).rows()).toEqual([`f${gap}a`, "d", `b${gap}c`, ` ${gap}e`]);
  });

  it("shifts the display and the cursor, and returns home", () => {
    const scripted = ready().send(data("abc") + command("0E"));
    expect(scripted.send(command("18")).rows()[0]).toBe("bc");
    expect(scripted.appearance().cursor).toEqual({ column: 2, row: 0, blinking: false });
    expect(scripted.send(command("1C", "1C", "10", "10", "14") + data("!")).rows()[0]).toBe(" ab!");
    expect(scripted.send(command("02") + data("A")).rows()[0]).toBe("Ab!");
  });

  it("keeps its text while off, and blinks or hides the cursor", () => {
    const scripted = ready().send(data("a"));
    expect(scripted.send(command("08")).rows()[0]).toBe("");
    expect(scripted.send(command("0D")).rows()[0]).toBe("a");
    expect(scripted.appearance().cursor?.blinking).toBe(true);
    expect(scripted.send(command("0F")).appearance().cursor?.blinking).toBe(true);
    expect(scripted.send(command("0C")).appearance().cursor).toBeUndefined();
  });

  it("shows the glyphs of its ROM, also those that equal a frame byte", () => {
    expect(ready().send(data("\\\x7e\xe1")).rows()[0]).toBe("¥→ä");
    expect(ready({ rom: "A02" }).send(data("\\\x7e\xe7")).rows()[0]).toBe("\\~ç");
  });

  it.each([
    ["a", "no such command"],
    ["<E7 45>", "no such command"],
    ["<E7 44 41 00>", "does not end with 7E"],
    ["<E7 44 41>", "unfinished"],
    [command("38"), "no such instruction"],
    [command("09"), "no such instruction"],
    [command("A8"), "address 28 is outside the RAM"],
    [command("E8"), "address 68 is outside the RAM"],
    [command("94") + data("a"), "not visible"],
    [data("\x00"), "defined for 00"],
  ])("reports %j", (script, complaint) => {
    expect(ready().send(script).complaints()).toEqual([expect.stringContaining(complaint)]);
  });
});
