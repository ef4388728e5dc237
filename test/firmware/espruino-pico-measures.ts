import { appearances, settle } from "../../host/simulation/simulation";
import { saleScreen, tillBytes } from "../support/tills";

const POLL_US = 500;
const PAINT_LIMIT_US = 10_000_000;
/** Less is the rounding of a byte's time. */
const LEAST_GAP_US = 0.01;

export function horters(count) {
  return Array.from({ length: count }, (_, index) => ({ type: "horter", i2c: 0x60 + 2 * index }));
}

/** Each pause between two bytes of one paint of the display on the second port, while the till is silent. */
export function gapsOfSales(pico, sales) {
  const gaps = [];
  let lastEndUs;
  settle(pico, pico.nowUs);
  pico.fromBoard[1].listeners.push((_byte, startUs, endUs) => {
    if (startUs - lastEndUs > LEAST_GAP_US) gaps.push(startUs - lastEndUs);
    lastEndUs = endUs;
  });
  for (let sale = 1; sale <= sales; sale++) {
    lastEndUs = undefined;
    settle(pico, pico.send("pos", tillBytes("escpos", saleScreen(sale))));
  }
  return gaps;
}

/** From the till's last byte until the display shows the sale. */
export function paintDelayUs(pico, sale, display) {
  const endUs = pico.send("pos", tillBytes("escpos", saleScreen(sale)));
  const isShown = () => appearances(pico)[display].screen.join() === saleScreen(sale).join();
  while (!isShown() && pico.nowUs < endUs + PAINT_LIMIT_US) pico.run(POLL_US);
  const delayUs = pico.nowUs - endUs;
  settle(pico, endUs);
  return delayUs;
}
