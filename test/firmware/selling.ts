import { expect } from "vitest";
import { LinkClient } from "../../host/devices/adapter/link-client";
import { readDisplayStatus } from "../../host/devices/adapter/status";
import { appearances, settle } from "../../host/simulation/simulation";
import { Request } from "../../shared/bridge/link/codec";
import { firmware } from "../support/bridge";
import { saleScreen, tillBytes } from "../support/tills";

/** The built firmware on the model of an RP2040, with a till that sells and a host that asks. */
export async function startSelling(settings) {
  const { displays } = settings;
  const { wiring, board } = await firmware(settings);
  let sales = 0;
  const begin = () => wiring.send("pos", tillBytes("escpos", saleScreen(++sales)));
  const exchange = async (frame) => {
    let answer;
    board.onPrint = (text) => (answer = text.replace(/\r\n$/, ""));
    board.evaluate(`pb("${frame}")`);
    wiring.run(5000);
    return answer;
  };
  const link = new LinkClient({ path: "model", exchange });
  return {
    wiring,
    board,
    begin,
    link,
    sell: () => settle(wiring, begin()),
    expectRight(index = 0) {
      const { screen } = appearances(wiring)[index];
      if (displays[index].type === "cd109")
        expect(screen[0].trim()).toBe(saleScreen(sales)[1].split(" ").at(-1));
      else expect(screen).toEqual(saleScreen(sales));
    },
    displayFaults: async (index = 0) => (await readDisplayStatus(link, wiring, index)).faults,
    async faults() {
      const [, , exceptions, unknownBytes, timeouts, overflows] = await link.numbers(Request.Status);
      return { exceptions, unknownBytes, timeouts, overflows };
    },
  };
}
