// NodeMCU's bit-banged I2C master.
import { numberOf } from "../../toolchain/nodemcu/chips";
import type { SimulatedWiring } from "../simulated-wiring";
import { demand } from "../demand";
import { isByte, type Natives } from "./natives";

export function busNatives(wiring: SimulatedWiring): Natives {
  let isSetUp = false;
  let transfer: { address?: number; isPresent?: boolean; bytes: number[] } | undefined;
  const current = (id: number): NonNullable<typeof transfer> => {
    demand(id === 0 && transfer !== undefined, "it used I2C outside a transfer");
    return transfer;
  };
  return {
    "i2c.setup": (id: number, sda: number, scl: number, bitrateHz: number) => {
      const { bus } = wiring.configuration;
      isSetUp =
        id === 0 && sda === numberOf(bus?.sda) && scl === numberOf(bus?.scl) && bitrateHz === bus?.bitrateHz;
      demand(isSetUp, "it set up I2C otherwise than it is wired");
    },
    "i2c.start": () => {
      demand(isSetUp && transfer === undefined, "it started a transfer on a bus that was not ready");
      transfer = { bytes: [] };
    },
    "i2c.address": (id: number, address: number) => {
      demand(address === (address & 0x7f), `${address} is no 7-bit address`);
      const isPresent = wiring.cabledDisplays.some(
        ({ display, plugged }) => plugged && display.address === address,
      );
      Object.assign(current(id), { address, isPresent });
      return isPresent && !wiring.busStuck;
    },
    "i2c.write": (id: number, byte: number) => {
      const { bytes, isPresent } = current(id);
      demand(isByte(byte) && isPresent === true, "it wrote what is no byte, or to nobody");
      return bytes.push(byte) > (wiring.nackAtByte ?? Infinity) ? 0 : 1;
    },
    "i2c.stop": (id: number) => {
      const { address, bytes } = current(id);
      transfer = undefined;
      wiring.transfer(address!, Uint8Array.from(bytes));
    },
  };
}
