import { describe, expect, test } from "vitest";
import { TillPort } from "../actions/till-port";

const MODES = { overwrite: "<1F 01>", vertical: "<1F 02>", horizontal: "<1F 03>" };
const at = (column, row) => `<1F 24 0${column} 0${row}>`;

// Event, then the screen in each mode once a star has been written at the cursor.
const EDGES = [
  ["BS at the start of row 2", [1, 2], "<08>", "ABCDEFG*|abcdefgh", "ABCDEFG*|abcdefgh", "ABCDEFGH|*abcdefg"],
  ["BS at the start of row 1", [1, 1], "<08>", "ABCDEFGH|abcdefg*", "       *|ABCDEFGH", "*ABCDEFG|abcdefgh"],
  ["HT at the end of row 1", [8, 1], "<09>", "ABCDEFGH|*bcdefgh", "ABCDEFGH|*bcdefgh", "BCDEFGH*|abcdefgh"],
  ["HT at the end of row 2", [8, 2], "<09>", "*BCDEFGH|abcdefgh", "abcdefgh|*", "ABCDEFGH|bcdefgh*"],
  ["LF in row 2", [3, 2], "<0A>", "AB*DEFGH|abcdefgh", "abcdefgh|  *", "ABCDEFGH|ab*defgh"],
  ["US LF in row 1", [3, 1], "<1F 0A>", "ABCDEFGH|ab*defgh", "  *|ABCDEFGH", "AB*DEFGH|abcdefgh"],
  ["text at the end of row 1", [8, 1], "x", "ABCDEFGx|*bcdefgh", "ABCDEFGx|*bcdefgh", "BCDEFGx*|abcdefgh"],
  ["text at the end of row 2", [8, 2], "x", "*BCDEFGH|abcdefgx", "abcdefgx|*", "ABCDEFGH|bcdefgx*"],
];

describe.each(Object.keys(MODES).map((mode, index) => [mode, index]))("in %s mode", (mode, index) => {
  test.each(EDGES)("%s", (_, [column, row], event, ...screens) => {
    for (const strictWrap of [false, true]) {
      const port = new TillPort({ size: "8x2", strictWrap });
      expect(port.show(`ABCDEFGHabcdefgh${MODES[mode]}${at(column, row)}${event}*`)).toBe(screens[index]);
    }
  });

  test.each(EDGES)("%s of a window", (_, [column, row], event, ...screens) => {
    const input = `[ABCDEFGH][abcdefgh]<1B 57 01 01 02 01 09 02>${MODES[mode]}${at(column + 1, row)}${event}*`;
    const framed = screens[index].split("|").map((text) => `[${text.padEnd(8)}]`);
    expect(new TillPort({ size: "10x2" }).show(input)).toBe(framed.join("|"));
  });
});

describe("a full row", () => {
  test.each(["<0D 0A>", "<0A 0D>", "<0D>", "<0A>", ""])("and %s move down once", (end) => {
    for (const mode of [MODES.overwrite, MODES.vertical])
      expect(new TillPort({ size: "8x2" }).show(`${mode}ABCDEFGH${end}abcdefgh`)).toBe("ABCDEFGH|abcdefgh");
  });

  test.each([
    ["<1F 02>ABCDEFGHabcdefgh", "abcdefgh|"],
    ["<1F 02>ABCDEFGH<0D 0A>x", "|x"],
    ["<1F 01>ABCDEFGH<0D 0A>x", "xBCDEFGH|"],
  ])("wraps at once with strictWrap: %s", (input, screen) => {
    expect(new TillPort({ size: "8x2", strictWrap: true }).show(input)).toBe(screen);
  });

  test("has wrapped by the time the mode changes", () => {
    expect(new TillPort({ size: "8x2" }).show("<1F 02>ABCDEFGH<1F 03>x")).toBe("ABCDEFGH|x");
  });

  test("at the bottom does not scroll when the mode changes", () => {
    expect(new TillPort({ size: "8x2" }).show("<1F 02>ABCDEFGHabcdefgh<1F 01>")).toBe("ABCDEFGH|abcdefgh");
  });
});

describe("a window", () => {
  const window = (number, left, right) => `<1B 57 0${number} 01 0${left} 01 0${right} 01>`;

  test.each([
    ["over another is ignored", `${window(1, 1, 3)}${window(2, 3, 5)}${at(4, 1)}`, "   ABCD|"],
    ["that would move over another stays", `${window(1, 1, 3)}${window(2, 5, 6)}${window(1, 1, 5)}`, "DBC|"],
    ["can be moved over itself", `${window(1, 1, 3)}${window(1, 1, 2)}`, "CD|"],
    ["off the screen is ignored", window(1, 1, 9), "ABCD|"],
    ["ends at a reset", `${window(1, 1, 3)}<1B 40>`, "ABCD|"],
  ])("%s", (_, input, screen) => {
    expect(new TillPort({ size: "8x2" }).show(`${input}ABCD`)).toBe(screen);
  });
});
