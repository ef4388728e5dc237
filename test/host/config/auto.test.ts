import { expect, test } from "vitest";
import { fixedPos } from "../../../host/config/auto";
import { configure } from "../../../host/config/load";

const posOn = (board, pos) => configure({ board, pos, displays: [{ type: "cdp" }] }).settings.pos;

test.each(["rp2040", "host"])("%s takes auto for either key, however it is typed", (board) => {
  expect(posOn(board, { dialect: "Auto" })).toMatchObject({ dialect: "auto", baud: 9600 });
  expect(posOn(board, { baud: " AUTO " })).toMatchObject({ dialect: "escpos", baud: "auto" });
});

test.each(["dialect", "baud"])("another board refuses an automatic %s by naming rp2040", (key) => {
  expect(() => posOn("espruino-rp2040", { [key]: "auto" })).toThrow(
    new RegExp(`pos.${key} cannot be auto .* Use \`board: rp2040\``),
  );
});

test.each(["fast", 100])("a rate of %j is refused", (baud) => {
  expect(() => posOn("rp2040", { baud })).toThrow("pos.baud must be a whole number from 300 to 921600");
});

test("only what is automatic gets a stand-in", () => {
  expect(fixedPos(posOn("host", { dialect: "auto", baud: "2400" }))).toMatchObject({
    dialect: "escpos",
    baud: 2400,
  });
  expect(fixedPos(posOn("host", { dialect: "utc", baud: "auto" }))).toMatchObject({
    dialect: "utc",
    baud: 9600,
  });
});
