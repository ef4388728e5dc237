import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { requireWhole } from "../../../host/service/half-written";

const OLD = "code,name,price\nA1,Tea,1.50\nB2,Cake,12.99\n";
const NEW = "code,name,price\nA1,Tea,1.60\nB2,Cake,13.99\n";
const check = (text, earlier = OLD, encoding = "utf8") =>
  requireWhole("prices.csv", iconv.encode(text, encoding), iconv.encode(earlier, encoding), true);

test.each(["utf8", "utf16"])("a list in %s that is cut anywhere within a row is refused", (encoding) => {
  for (const text of [OLD, NEW])
    for (let length = 1; length < text.length - 1; length++) {
      const cut = text.slice(0, length);
      const lacksOnlyCells = cut.split("\n").length === 3 && text === NEW && !/\d[.,]?$/.test(cut);
      // The reader of price lists refuses a row that has no price.
      if (!cut.endsWith("\n") && !lacksOnlyCells)
        expect(() => check(cut, OLD, encoding), cut).toThrow(/half/);
    }
});

test.each([
  ["has a row less", "code,name,price\nA1,Tea,1.50\n", OLD],
  ["has only lost its last line end", OLD.trimEnd(), OLD],
  ["has a row added with no line end", `${OLD}C3,Milk,0.95`, OLD],
  ["has one product and no line end", "code,name,price\nA1,Tea,1.60", "code,name,price\nA1,Tea,1.50\n"],
  ["never had a last line end, and has new prices", NEW.trimEnd(), OLD.trimEnd()],
  ["never had a last line end", "code,name,price\nA1,Tea,2", OLD.trimEnd()],
])("a list that %s is whole", (_, text, earlier) => {
  expect(() => check(text, earlier)).not.toThrow();
});

test("a part of an old row is refused from a writer that never ends its last row", () => {
  expect(() => check(OLD.slice(0, -4), OLD.trimEnd())).toThrow(/half/);
});

test.each([
  ["from a writer that never ends its last row", NEW.slice(0, -4), OLD.trimEnd()],
  ["after a name that ends in a digit", `${OLD}C3,Cable RJ45,12`, OLD],
])("a new price that has lost its decimals is refused %s", (_, text, earlier) => {
  expect(() => check(text, earlier)).toThrow(/half/);
});
