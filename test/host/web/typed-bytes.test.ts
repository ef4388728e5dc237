import { expect, test } from "vitest";
import { posSchema } from "../../../host/config/schema";
import { typedBytes } from "../../../host/web/typed-bytes";

test.each([
  ["<1B 40>A<0c><1f2401 02>", {}, "1b40410c1f240102"],
  ["<b><1><3C>1B>", {}, "3c623e3c313e3c31423e"],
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
