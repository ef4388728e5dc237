import { describe, expect, it } from "vitest";
import { ScriptedDisplay, bytesOf } from "../scripted-display";

const GAP_US = 10_000;

function transmit(scripted: ScriptedDisplay, ...transmissions: string[]) {
  for (const transmission of transmissions) scripted.send(transmission).wait(GAP_US);
  return scripted;
}

const after = (...transmissions: string[]) =>
  transmit(new ScriptedDisplay("horter", { rows: 4 }), ...transmissions);

describe("the virtual Horter board", () => {
  it("runs the manual's examples", () => {
    expect(after("Hallo Display").rows()).toEqual(["Hallo Display", "", "", ""]);
    expect(after("\\BL:ON;Hallo").rows()[0]).toBe("HalloME");
    expect(after("\\CLR\\GO:02,01;Zeile 2\\GO:03,01;Zeile 3").rows()).toEqual(["", "Zeile 2", "Zeile 3", ""]);
  });

  it("takes either case, semicolons in text and a last command with or without one", () => {
    expect(after("\\clr;", "\\Go:01,03", "\\di:on;;a;b").rows()[0]).toBe("  ;a;b");
  });

  it("switches the display, the backlight and the cursor", () => {
    expect(after("\\DI:OFF").rows()[0]).toBe("");
    expect(after("\\DI:OFF\\CLR;Tea", "\\DI:ON").rows()[0]).toBe("Tea");
    expect(after("\\BL:ON").appearance().backlight).toBe(true);
    expect(after("\\BL:ON\\BL:OFF").appearance().backlight).toBe(false);
    expect(after("\\GO:03,08\\CR:FLASH").appearance().cursor).toEqual({ column: 7, row: 2, blinking: true });
    expect(after("a\\CR:FLASH\\CR:ON\\CR:HOME").appearance().cursor).toEqual({
      column: 0,
      row: 0,
      blinking: false,
    });
    expect(after("\\CR:OFF").appearance().cursor).toBeUndefined();
  });

  it("addresses the right half of a split module as row 2", () => {
    const scripted = new ScriptedDisplay("horter", { columns: 16, rows: 1, split: true });
    expect(transmit(scripted, "K<E1>se\\GO:02,01;1.99").rows()).toEqual(["Käse    1.99"]);
    expect(scripted.appearance().cursor).toMatchObject({ column: 12, row: 0 });
  });

  it("stores a configuration and resets", () => {
    const scripted = after("Tea", "\\SE:COM,09600,8,N,1", "\\se:lcd,13;");
    expect(scripted.rows()[0]).toBe("WELCOME");
    expect(scripted.display.storedWrites).toBe(2);
  });

  it("executes after 5 ms of silence, and not what a power cycle cut short", () => {
    const scripted = after().send("Tea");
    expect(scripted.wait(4999).rows()[0]).toBe("WELCOME");
    expect(scripted.wait(1).rows()[0]).toBe("Tea");
    expect(scripted.wait(GAP_US).send("Milk").powerCycle().wait(GAP_US).rows()[0]).toBe("WELCOME");
  });

  it.each([
    [2499, []],
    [2500, ["a pause of 2500 us risks ending the transmission"]],
    [5000, ["only 5000 us between transmissions; leave 10000"]],
    [9998, ["only 9998 us between transmissions; leave 10000"]],
    [9999, []],
  ])("judges a silence of %i us", (silenceUs, complaints) => {
    expect(after().send("a").wait(silenceUs).send("b").complaints()).toEqual(complaints);
  });

  it("executes an I2C write at its stop, and checks the gap and the clock", () => {
    const scripted = after();
    scripted.display.receiveI2c?.(bytesOf(""), 0, 110);
    scripted.display.receiveI2c?.(bytesOf("Tea"), 620, 1000);
    expect(scripted.rows()[0]).toBe("Tea");
    scripted.display.receiveI2c?.(bytesOf("Tea"), 10_000, 10_095);
    expect(scripted.complaints()).toEqual([
      "only 9000 us between transmissions; leave 10000",
      "the I2C clock is faster than 100 kHz",
    ]);
  });

  it("takes 255 bytes and no more", () => {
    const longest = `${"\\CLR".repeat(63)};ab`;
    expect(after(longest).rows()[0]).toBe("ab");
    expect(after(`${longest}c`).complaints()).toEqual([expect.stringContaining("more than 255 bytes")]);
  });

  it.each([
    ["a<0D>", "bytes below 20"],
    ["<80>", "defined for 80"],
    ["\\CLRTea", "text after \\CLR needs a semicolon"],
    ["\\GO:01,011", "text after \\GO:01,01 needs a semicolon"],
    ["\\CLR \\BL:ON", "text after \\CLR needs a semicolon"],
    ["\\CLR;\\BL:ON;", "one semicolon, at its end"],
    ["\\GO:1,1", "no command \\GO:1,1"],
    ["C:\\temp", "no command \\TEMP"],
    ["\\GO:05,01", "row 5 is outside 1 to 4"],
    ["\\GO:01,21", "column 21 is outside 1 to 20"],
    ["\\GO:02,20;ab", "past the end of row 2"],
    ["\\SE:LCD,08;Tea", "must be sent alone"],
    ["\\CLR\\SE:LCD,08", "must be sent alone"],
    ["\\SE:LCD,14", "no such configuration"],
    ["\\SE:COM,04800,8,N,1", "no such configuration"],
    ["\\SE:COM,09600,8N1", "no such configuration"],
  ])("reports %s", (transmission, complaint) => {
    expect(after(transmission).complaints()).toEqual([expect.stringContaining(complaint)]);
  });
});
