import { describe, expect, it } from "vitest";
import { ScriptedDisplay } from "../scripted-display";

const ACK = 0x06;
const NAK = 0x15;
const frame = (body: string) => `<04 01>${body}<17>`;
const CLEAR = frame("C1X") + frame("P1");

describe("the virtual BD-202 in its native mode", () => {
  it("powers up with text", () => {
    expect(new ScriptedDisplay("bd202").rows()).toEqual(["WELCOME", ""]);
  });

  it("positions, wraps, clears a range and acknowledges", () => {
    const scripted = new ScriptedDisplay("bd202").send(`${CLEAR}${frame("PC")}abcd${frame("PX")}z`);
    expect(scripted.rows()).toEqual(["                  ab", "cd                 z"]);
    expect(scripted.send(frame("CDE")).rows()).toEqual(["                  a", " d                 z"]);
    expect(scripted.replies).toEqual([ACK, ACK, ACK, ACK, ACK]);
    expect(scripted.display.storedWrites).toBe(0);
  });

  it("selects character sets for later text", () => {
    expect(new ScriptedDisplay("bd202").send(`${CLEAR}[${frame("I2")}[${frame("I<3E>")}<D5>`).rows()[0]).toBe(
      "[Ä€",
    );
  });

  it("plays a saved layer until the next byte, also after a power cycle", () => {
    const scripted = new ScriptedDisplay("bd202").send(`${CLEAR}Sale${frame("S3")}`).powerCycle();
    expect(scripted.send(frame("D41")).rows()[0]).toBe("Sale");
    expect(scripted.send(`${CLEAR}Milk`).rows()[0]).toBe("Milk");
  });

  it("counts stored writes, and restores defaults without a reply", () => {
    const scripted = new ScriptedDisplay("bd202").send(["B7N", "S1", "M0", "I2", "X"].map(frame).join(""));
    expect(scripted.replies).toEqual([ACK, ACK, ACK, ACK]);
    expect(scripted.display.storedWrites).toBe(4);
    expect(scripted.send(`${CLEAR}[`).rows()[0]).toBe("[");
    expect(scripted.send(frame("D11")).complaints()).toEqual([expect.stringContaining("never saved")]);
  });

  it("switches to ESC/POS for good", () => {
    const scripted = new ScriptedDisplay("bd202").send(frame("M1"));
    expect(scripted.replies).toEqual([ACK]);
    expect(scripted.powerCycle().send("<0C 0A>Tea").rows()).toEqual(["", "Tea"]);
  });

  it("leaves what is meant for the printer alone", () => {
    expect(
      new ScriptedDisplay("bd202").send(`${CLEAR}a<1B 47>bill<0A 1B 40 1B 1B 53>b<1B 53>c`).rows()[0],
    ).toBe("abc");
  });

  it("lets a listener send as soon as it has the reply", () => {
    const scripted = new ScriptedDisplay("bd202").send(frame("C1X"));
    scripted.display.onReply = () => scripted.send("Tea");
    expect(scripted.send(frame("PE")).rows()).toEqual(["", "Tea"]);
  });

  it.each([
    [frame("P0"), "argument 30 is outside 31 to 58", [NAK]],
    [frame("PY"), "argument 59 is outside 31 to 58", [NAK]],
    [frame("IE"), "argument 45 is outside 30 to 44", [NAK]],
    [frame("B8N"), "argument 38 is outside 31 to 37", [NAK]],
    [frame("B1E"), "argument 45 is outside 4E to 4E", [NAK]],
    [frame("S4"), "argument 34 is outside 31 to 33", [NAK]],
    [frame("D14"), "argument 34 is outside 31 to 33", [NAK]],
    [frame("M9"), "argument 39 is outside 30 to 38", [NAK]],
    [frame("C1"), "needs 2 argument bytes", [NAK]],
    [frame("X1"), "needs 0 argument bytes", []],
    [frame("C21"), "ends before it starts", [NAK]],
    [frame("S1") + frame("D31"), "layer 2 was never saved", [ACK, NAK]],
    [frame("A1"), "no such frame", [NAK]],
    [frame(""), "no such frame", [NAK]],
    ["<04>P1<17>", "SOH must follow EOT", [NAK]],
    ["<04 01>C123", "does not end with ETB", [NAK]],
    [`<04 01>P1${frame("P1")}`, "a new frame starts before ETB", [ACK]],
    ["<04 01>P", "unfinished", []],
    [`${frame("C12")}a`, "cursor is undefined", [ACK]],
    [`${frame("PX")}ab`, "cursor is undefined", [ACK]],
    [`${frame("I;")}#`, "defined for 23", [ACK]],
    [`${frame("M2")}a`, "does not describe command mode 2", [ACK]],
    ["<0C>", "defined for 0C", []],
    ["<1B 40>", "no such command", []],
  ])("reports %s", (script, complaint, replies) => {
    const scripted = new ScriptedDisplay("bd202").send(script);
    expect(scripted.complaints()).toEqual([expect.stringContaining(complaint)]);
    expect(scripted.replies).toEqual(replies);
  });
});

describe("the virtual BD-202 in ESC/POS mode", () => {
  const cleared = () => new ScriptedDisplay("bd202-escpos").send("<0C>");

  it("selects character sets until it is initialised", () => {
    const scripted = cleared().send("<1B 52 03>#<1B 52 0E D5>");
    expect(scripted.rows()[0]).toBe("£€");
    expect(scripted.send("<1B 40>#").rows()[0]).toBe("#");
  });

  it("blinks, goes dark and steadies", () => {
    const scripted = cleared().send("Tea");
    expect(scripted.send("<1F 45 0A>").appearance().blinking).toBe(true);
    expect(scripted.send("<1F 45 FF>").rows()[0]).toBe("");
    expect(scripted.send("<1F 45 00>").rows()[0]).toBe("Tea");
    expect(scripted.appearance().blinking).toBe(false);
  });

  it("keeps wrapping, scrolling and clearing inside a window", () => {
    const scripted = cleared().send("ab..ef<1B 57 01 01 03 01 04 02 1F 24 03 01>123");
    expect(scripted.rows()).toEqual(["ab12ef", "  3"]);
    expect(scripted.send("<1F 02>4").rows()).toEqual(["ab34ef", ""]);
    expect(scripted.send("<0C>5").rows()).toEqual(["ab5 ef", ""]);
    expect(scripted.send("<1B 57 01 00>67").rows()).toEqual(["ab567f", ""]);
  });

  it("runs a macro until the next byte", () => {
    const scripted = cleared().send("<1F 3A 1B 40 1F 24 02 02>Sale<1F 3A>");
    expect(scripted.rows()).toEqual(["", ""]);
    expect(scripted.send("<1F 5E 05 3C>").rows()).toEqual(["", " Sale"]);
    expect(scripted.send("a").rows()).toEqual(["a", ""]);
  });

  it("takes a macro of 80 bytes", () => {
    expect(
      cleared()
        .send(`<1F 3A>${"a".repeat(80)}<1F 3A 1F 5E 00 00>`)
        .rows()[1],
    ).toBe("a".repeat(20));
  });

  it.each([
    ["<1B 52 10>", "character set 16 is outside 0 to 15"],
    ["<1B 57 05 00>", "window 5 is outside 1 to 4"],
    ["<1B 57 01 02>", "window state 2 is outside 0 to 1"],
    ["<1B 57 01 01 05 01 04 01>", "right column 4 is outside 5 to 20"],
    ["<1B 57 01 01 01 01 04 03>", "bottom row 3 is outside 1 to 2"],
    ["<1B 57 01 01 01 01 04 01 1B 57 02 01 04 01 08 02>", "overlaps window 1"],
    ["<1F 3A>a<1F 3A 1F 3A 1F 3A 1F 5E 00 00>", "no macro is defined"],
    ["<1F 3A 1F 5E>", "cannot run inside its definition"],
    [`<1F 3A>${"a".repeat(82)}`, "longer than 80 bytes"],
    ["<1F 3A 1F 24 01 1F 3A 1F 5E 00 00>", "ends inside the command 1F 24 01"],
    ["<1F 3A>a", "unfinished"],
    ["<1F 43>", "no such command"],
    ["<04>", "defined for 04"],
  ])("reports %s", (script, complaint) => {
    expect(cleared().send(script).complaints()).toEqual([expect.stringContaining(complaint)]);
  });
});
