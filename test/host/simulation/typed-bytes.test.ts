import { expect, test } from "vitest";
import { posSchema } from "../../../host/config/schema";
import { typedBytes } from "../../../host/simulation/typed-bytes";

test.each([
  ["<1B 40>A<0c><1f2401 02>", {}, "1b40410c1f240102"],
  ["<b><1><3C>1B>", {}, "3c623e3c313e3c31423e"],
  ["<ESC>@<clr><US 24 01 02><CR LF><DC1><FF>", {}, "1b400c1f2401020d0a11ff"],
  ["<ESCAPE><ESC 4>", {}, Buffer.from("<ESCAPE><ESC 4>").toString("hex")],
  ["<ESC @><0x1B 0X40><ESC Q a><US $ 01 02>", {}, "1b401b401b51611f240102"],
  ["§", { nationalSet: "germany" }, "40"],
  ["円", { encoding: "shift-jis" }, "897e"],
  ["é", {}, "82"],
  ["e\u0301", { codePage: "cp1252" }, "e9"],
  ["€", { encoding: "utf8" }, "e282ac"],
  ["合", { encoding: "gbk" }, "bacf"],
  ["ä", { dialect: "horter" }, "e1"],
])("%s with %j is %s", (text, pos, hex) => {
  expect(typedBytes(text, posSchema.parse(pos)).toString("hex")).toBe(hex);
});

test.each([
  ["€", {}],
  ["😀", { encoding: "gbk" }],
])("%s is refused with %j", (text, pos) => {
  expect(() => typedBytes(text, posSchema.parse(pos))).toThrow(`has no "${text}"`);
});

test("a refusal suggests no byte, and only code pages that have the character", () => {
  const typed = (codePage) => () => typedBytes("€", posSchema.parse({ codePage }));
  expect(typed("cp437")).toThrow(/^The code page cp437 has no "€". Set `pos.codePage` to [^<]*cp858[^<]*$/);
  expect(typed("cp437")).not.toThrow(/cp850|cp866/);
  expect(typed("cp858")()).toEqual(Buffer.of(0xd5));
});
