import { describe, expect, it } from "vitest";
import { ScriptedDisplay } from "../scripted-display";

const number = (text: string) => `<1B 51 41>${text}<0D>`;
const after = (script: string) => new ScriptedDisplay("cd109", { columns: 9, rows: 1 }).send(script);

describe("the virtual CD109", () => {
  it("shows the clock and the thanks lamp at power-on and after ESC @", () => {
    const initial = {
      screen: ["    00:00"],
      brightness: 7,
      lamps: { label: "none", currency: "none", thanks: "on" },
    };
    const busy = `${number("1")}<1B 73 32 1F 50 00>`;
    expect(after("").appearance()).toEqual(initial);
    expect(after(`${busy}<1B 40>`).appearance()).toEqual(initial);
    expect(after(busy).powerCycle().appearance()).toEqual(initial);
  });

  it.each([
    ["25.09", "     25.09"],
    ["-7", "       -7"],
    ["123456789", "123456789"],
    ["1234567.89", "1234567.89"],
  ])("shows %s", (text, shown) => {
    expect(after(number(text)).appearance().screen).toEqual([shown]);
  });

  it.each(["<0C>", "<18>", "<1B 51 41>12<0C>", "<1B 51 41>12<18>"])(
    "blanks only the digits on %s",
    (script) => {
      const blank = { screen: ["         "], lamps: { label: "total", thanks: "on" } };
      expect(after(`<1B 73 32>${script}`).appearance()).toMatchObject(blank);
      expect(after(`<1B 73 32>${number("5")}${script}`).appearance()).toMatchObject(blank);
    },
  );

  it("keeps time", () => {
    const scripted = after("<18 1B 54>2359<0D>");
    expect(scripted.rows()).toEqual([""]);
    expect(scripted.send("<1B 44 54>").rows()).toEqual(["    23:59"]);
    expect(scripted.wait(120_000_000).rows()).toEqual(["    00:01"]);
  });

  it("lights each lamp", () => {
    const lamps = (script: string) => after(script).appearance().lamps;
    expect([..."01234"].map((n) => lamps(`<1B 73>${n}`)?.label).join()).toBe("none,price,total,paid,change");
    expect([..."012345"].map((n) => lamps(`<1F 73>${n}`)?.currency).join()).toBe(
      "none,cny,usd,hkd,all,rotating",
    );
    expect([..."012"].map((n) => lamps(`<1F 50 0${n}>`)?.thanks).join()).toBe("off,on,blinking");
  });

  it("sets the cursor and the brightness", () => {
    const scripted = after("<1B 5F 01 1B 6C 03 14 02>");
    expect(scripted.appearance()).toMatchObject({ cursor: { column: 2, row: 0 }, brightness: 2 });
    expect(scripted.send("<18>").appearance().cursor?.column).toBe(8);
    expect(scripted.send("<1B 5F 00>").appearance().cursor).toBeUndefined();
  });

  it("can be a unit with the other forms", () => {
    const forms = { lampDigits: "binary", argumentDigits: "ascii", clockDigits: "binary" } as const;
    const scripted = new ScriptedDisplay("cd109", { ...forms, thanksByte: 0x70 });
    expect(scripted.send("<1B 73 04 1F 70 32 14 33 1B 54 01 02 03 04 0D>").appearance()).toEqual({
      screen: ["    12:34"],
      brightness: 3,
      lamps: { label: "change", currency: "none", thanks: "blinking" },
    });
  });

  it.each([
    [number(""), "one or more of the digits"],
    [number(" 1"), "one or more of the digits"],
    [number("1.2.3"), "one point at most"],
    [number("1234567890"), "more than 9 cells"],
    ["<1B 51 41>12", "unfinished"],
    ["<1B 54>2400<0D>", "hour 24 is outside"],
    ["<1B 54>1260<0D>", "minute 60 is outside"],
    ["<1B 54>1200<0C>", "CR must follow"],
    ["<1B 73 02>", "label lamp as one ascii digit"],
    ["<1B 73 35>", "label lamp 5 is outside 0 to 4"],
    ["<1F 73 36>", "currency lamp 6 is outside 0 to 5"],
    ["<1F 50 03>", "thanks lamp 3 is outside 0 to 2"],
    ["<1B 5F 31>", "cursor state as one binary digit"],
    ["<1B 6C 00>", "cursor position 0 is outside 1 to 9"],
    ["<14 08>", "brightness 8 is outside 0 to 7"],
    ["<1F 70>", "no such command"],
    ["5", "no such command"],
  ])("reports %s", (script, complaint) => {
    expect(after(script).complaints()).toEqual([expect.stringContaining(complaint)]);
  });
});
