import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { bridge } from "../../../support/bridge";
import { brief, TillPort, listing } from "./till-port";

const read = async (pos, input) => brief((await listing(pos, input)).at(-1).screen);

test.each([
  [{}, "<9B 1B 74 02 9B 1B 74 03 84 1B 74 04 84 1B 74 05 AF>", "¢øãÂ¤"],
  [{}, "<1B 74 01 B1 1B 74 10 80 1B 74 11 80 1B 74 12 9F 1B 74 13 D5>", "ｱ€\u0410č€"],
  [{}, "<1B 74 13 D5 1B 40 D5>", "╒"],
  [{}, "<1B 52 01>@<1B 52 02>@<1B 52 03>#<1B 52 08>\\<1B 52 0C>`<1B 52 0D>\\", "à§£¥ü₩"],
  [{}, "<1B 52 02 1B 74 13>[<D5>", "Ä€"],
  [{ codePage: "cp1252", nationalSet: "germany" }, "<1B 40 80>{", "€ä"],
  [{ pages: { 6: "cp737", 19: "cp1251" } }, "<1B 74 06 83 1B 74 13 C6>", "ΔЖ"],
  [{ dialect: "horter", rom: "A02" }, "<C4 80>", "ÄБ"],
  [{ dialect: "horter" }, "<E1 DF>", "ä°"],
])("with %j, %s is %s", async (pos, input, text) => {
  expect(await read(pos, input)).toBe(`${text}|`);
});

describe.each([1, 2, 5, 128])("%i bytes at a time", (pieceBytes) => {
  test.each([
    ["escpos", "Käse €4.50", "Käse €4.50|"],
    ["text", "\ufeffCafe\u0301 −1,00\u00a0£\n🍎 2", "Cafe -1,00 £|? 2"],
    ["cd5220", "\x1bQACrème brûlée   €4.50\r", "Crème brûlée   €4.50|"],
    ["escpos", "\x1bt\x13Молоко", "Moloko|"],
  ])("UTF-8 in %s takes a column a character", (dialect, text, screen) => {
    expect(new TillPort({ dialect, encoding: "utf8" }).show(Buffer.from(text), pieceBytes)).toBe(screen);
  });

  test("broken UTF-8 costs no digit", () => {
    expect(new TillPort({ encoding: "utf8" }).show("<E2 82>12 <C3>3<FF>4", pieceBytes)).toBe("??12 ?3?4|");
  });

  test("GBK takes two columns a character, and its second byte is no letter", () => {
    expect(new TillPort({ encoding: "gbk" }).show(iconv.encode("單價￥12.50", "gbk"), pieceBytes)).toBe(
      "? ? ¥ 12.50|",
    );
  });
});

test.each([
  [{ type: "cdp" }, "[Kase] €1 L2"],
  [{ type: "bd202" }, "[Käse] €1 £2"],
  [{ type: "bd202", characterSet: "germany" }, "(Käse) E1 L2"],
  [{ type: "bd202-escpos", characterSet: "germany" }, "(Käse) E1 L2"],
  [{ type: "horter" }, "[Käse] E1 £2"],
  [{ type: "mcrs232a", rom: "A02" }, "[Käse] E1 £2"],
])("%j shows its own glyph or the nearest", (display, text) => {
  expect(brief(bridge({}, display).show("<1B 74 13>[K<84>se] <D5>1 <9C>2").screen)).toBe(`${text}|`);
});
