import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { amountRow } from "../amounts";
import { digitsReader as reader } from "./screens";

const read = reader({ encoding: "utf8" });
const DASHES = "---------";

describe.each(
  Object.entries({
    "which amount": [
      ["Milk 1.29|Subtotal 2.58", "2.58 total"],
      ["Total 2.58|Milk 1.29", ""],
      ["Cash 20.00|Change 5.91", "5.91 change"],
      ["Milk 1.29|Bread 2.10", ""],
      ["2 x 1.29   2.58", "2.58"],
      ["Total 25.09 VAT 4.01", "25.09 total"],
      ["Total 3 items 25.09", "25.09 total"],
      ["Total|12.50", "12.50 total"],
      ["Total 5.00|Change", "5.00 total"],
      ["Change due 1.00", "1.00 change"],
      ["Thank you!|Change 0.00", "0.00 change thanks"],
      ["Cashews 3.99", "3.99"],
      ["Candy bar 0.99", "0.99"],
      ["Total 1200", "1200 total"],
      ["Apples 0.512 kg|1.02", "1.02"],
      ["Milk 1.29|Qty 2", "1.29"],
    ],
    "no amount": [
      ["WELCOME|Lane 3 is open", ""],
      ["20.12.2026|12:14:55", ""],
      ["Whole milk 1L", ""],
      ["Save 12.5%", ""],
      ["Total 12...", ""],
      ["THANK YOU", "thanks"],
    ],
    notation: [
      ["Total 1,234.56", "1234.56 total"],
      ["Total 1.234,56", "1234.56 total"],
      ["Total 1 234,56", "1234.56 total"],
      ["Total 1\u202f234,56", "1234.56 total"],
      ["Total 1'234.56", "1234.56 total"],
      ["Total 1,23,456.00", "123456.00 total"],
      ["Total 1.234.567", "1234567 total"],
      ["Total 12,-", "12 total"],
      ["Total 12.", "12 total"],
      ["Total 12€50", "12.50 total"],
      ["Total $.99", "0.99 total usd"],
      ["Total......12.50", "12.50 total"],
      ["Total 1234567.89", "1234567.89 total"],
      ["Total -1234567.89", `${DASHES} total`],
      ["Total 1234567890", `${DASHES} total`],
      ["Total 1.2.3", ""],
    ],
    signs: [
      ...[
        "-1.00",
        "1.00-",
        "1.00 -",
        "−1.00",
        "  - 1.00",
        "-€1,00",
        "€-1,00",
        "1,00 €-",
        "1,00 -€",
        "(1.00)",
        "-Kč1,00",
        "-R$ 1,00",
      ].map((amount) => [`Coupon ${amount}`, "-1.00"]),
      ...["Wi-Fi 1.00", "Tea - 1.00", "Tea-----1.00", "-Coffee 1.00", "Tea +1.00", "T-Mug 1.00"].map(
        (text) => [text, "1.00"],
      ),
    ],
    currencies: [
      ["¥12.50", "12.50 cny"],
      ["RMB 12", "12 cny"],
      ["12.50元", "12.50 cny"],
      ["US$12.50", "12.50 usd"],
      ["12.50 USD", "12.50 usd"],
      ["HK$ 12.50", "12.50 hkd"],
      ["R$ 12,50", "12.50"],
      ["12 €", "12"],
      ["NT$1,280", "1280"],
    ],
  }),
)("%s", (_, cases) => {
  test.each(cases)("%s", (text, shown) => expect(read(text)).toBe(shown));
});

test.each([
  ["Price", "Sub-Total", "Paid", "CHANGE", "Thank you"],
  ["Preis", "Zwischensumme", "Bar", "RÜCKGELD", "Vielen Dank"],
  ["Prix", "À payer", "Espèces", "Rendu monnaie", "Merci"],
  ["Precio", "Importe", "Efectivo", "Cambio", "¡Gracias!"],
  ["单价", "合计：", "收款", "找零", "多谢惠顾"],
])("knows %s, %s, %s, %s and %s", (...words) => {
  const lamps = ["price", "total", "paid", "change", "thanks"];
  expect(words.map((word) => read(`${word} 5,00`))).toEqual(lamps.map((lamp) => `5.00 ${lamp}`));
});

test.each([
  [{ encoding: "gbk" }, "gbk"],
  [{}, "gbk"],
  [{}, "utf8"],
])("with %j reads Chinese sent as %s", (pos, encoding) => {
  expect(["合计 12.50", "找零:7.50元"].map(reader(pos, {}, encoding))).toEqual([
    "12.50 total",
    "7.50 change cny",
  ]);
});

test.each([
  ["cp866", "Итого", "СДАЧА"],
  ["cp1251", "К ОПЛАТЕ", "Сдача"],
  ["cp852", "DO ZAPŁATY", "Reszta"],
  ["cp857", "Ödenecek", "PARA ÜSTÜ"],
  ["cp1254", "GENEL TOPLAM", "Para Üstü"],
  ["cp860", "Total a pagar", "TROCO"],
])("in %s knows %s and %s", (codePage, total, change) => {
  expect([`${total} 5,00`, `${change} 1,00`].map(reader({ codePage }, {}, codePage))).toEqual([
    "5.00 total",
    "1.00 change",
  ]);
});

test("keeps the sign before a currency that comes in the wrong code page", () => {
  expect(["utf8", "cp858", "cp1252"].map((encoding) => reader({}, {}, encoding)("Coupon -€1.00"))).toEqual([
    "-1.00",
    "-1.00",
    "-1.00",
  ]);
});

test.each(["cp1250", "cp1251", "cp1252"])(
  "in %s a long dash is a minus, and a curly quote groups",
  (codePage) => {
    const texts = ["Total~–12.50", "Total~—12.50", "Total~1’234.50", "Total~1‘234.50"];
    expect(texts.map(reader({ codePage }, {}, codePage))).toEqual([
      "-12.50 total",
      "-12.50 total",
      "1234.50 total",
      "1234.50 total",
    ]);
  },
);

test("UTF-8's minus is not lost in a code page", () => {
  expect(["Total −12.50", "Total 12.50−"].map(reader({}, {}, "utf8"))).toEqual(["", "-12.50 total"]);
});

test("a setting settles 1.234, and nothing else", () => {
  const texts = ["1.234", "1,234", "0.500", "1.23", "1,23"];
  expect(texts.map(reader({}, { decimal: "point" }))).toEqual(["1.234", "1234", "0.500", "1.23", "1.23"]);
  expect(texts.map(reader({}, { decimal: "comma" }))).toEqual(["1234", "1.234", "0.500", "1.23", "1.23"]);
});

test("labels can be added", () => {
  const more = reader({ encoding: "utf8" }, { labels: { total: ["Итого", "Te betalen"] } });
  expect(["ИТОГО 89.90", "Te betalen 5,00"].map(more)).toEqual(["89.90 total", "5.00 total"]);
});

test("shows the amount that was sent, or dashes if it has no room", () => {
  const property = fc.property(amountRow, ({ row, value }) => {
    expect(read(row).split(" ")[0]).toBe(value.length > 10 ? DASHES : value);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
