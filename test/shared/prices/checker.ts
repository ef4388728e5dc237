import { BOARDS } from "../../../boards/index";
import { compileCatalog } from "../../../host/catalog/index";
import { Repertoire } from "../../../host/text/characters/repertoire";
import { pricesSchema, scannerSchema } from "../../../host/config/prices-schema";
import { planPrices } from "../../../host/toolchain/plan/prices";
import { afterUs } from "../../../shared/base/arithmetic";
import { PRICES_DRIVER as driver } from "../../../shared/prices/driver";
import { createScreen } from "../../../shared/screen/screen";

export const REPERTOIRE = new Repertoire(["€", "£", "¥", "ä"]);

export const SHOP = [
  ["4006381333931", "Highlighter", 129],
  ["036000291452", "Tissues", 249],
  ["042100005264", "Gum", 79],
  ["96385074", "Water", 45],
  ["10614141123459", "Case", 2400],
  ["BAG-1", "Bag", 20],
  ["4011", "Bananas", 199],
];

export function withCheck(digits) {
  const sum = [...digits].reverse().reduce((total, digit, at) => total + Number(digit) * (at % 2 ? 1 : 3), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

export function rowsOf({ cells, columns, rows }) {
  const text = Array.from(cells, (cell) => REPERTOIRE.characterOf(cell)).join("");
  return Array.from({ length: rows }, (_, row) => text.slice(row * columns, (row + 1) * columns));
}

/** A price checker on its own clock. `scan` sends a code with CR, and returns the answer on one line. */
export function checker({
  shop = SHOP,
  products = undefined,
  scanner = {},
  prices = {},
  board = "espruino-rp2040",
  width = 20,
} = {}) {
  const settings = {
    scanner: scannerSchema.parse(scanner),
    repertoire: REPERTOIRE,
    width,
    weightUnit: pricesSchema.parse(prices).words.weight,
  };
  const state = driver.create(
    planPrices({ ...settings, prices: pricesSchema.parse(prices), board: BOARDS[board] }),
  );
  // Just before the clock wraps.
  let nowUs = afterUs(0, -50_000);
  const imageOf = (rows) =>
    Buffer.from(
      compileCatalog(
        rows.map(([code, name, price, isPerWeight]) => ({ code, name, price, isPerWeight })),
        settings,
      ),
    );
  const attach = (image) => driver.attach(state, image, image.length);
  const rows = (columns = width, rowCount = 2) => {
    const screen = createScreen(columns, rowCount);
    driver.draw(state, screen);
    return rowsOf(screen);
  };
  const answer = () => rows().join(" ").replace(/ +/g, " ").trim();
  const receive = (text) => driver.receive(state, Buffer.from(text, "latin1"), text.length, nowUs);
  const wait = (ms) => {
    nowUs = afterUs(nowUs, ms * 1000);
    for (let calls = 0; driver.poll(state, nowUs) === 0; calls++)
      if (calls > 200) throw new Error("The search does not end");
    return answer();
  };
  const send = (text) => (receive(text), wait(0));
  attach(products ? Buffer.from(compileCatalog(products, settings)) : imageOf(shop));
  return {
    state,
    rows,
    imageOf,
    attach,
    receive,
    wait,
    send,
    scan: (code) => send(`${code}\r`),
    step: () => driver.poll(state, nowUs),
  };
}
