// NodeMCU's bit-banged I2C master.
import { numberOf } from "../../build/nodemcu/chips";
import type { Bench } from "../bench";
import { demand } from "../demand";
import { isByte, type Natives } from "./natives";

export function busNatives(bench: Bench): Natives {
  let isSetUp = false;
  let transfer: { address?: number; isPresent?: boolean; bytes: number[] } | undefined;
  const current = (id: number): NonNullable<typeof transfer> => {
    demand(id === 0 && transfer !== undefined, "it used I2C outside a transfer");
    return transfer;
  };
  return {
    "i2c.setup": (id: number, sda: number, scl: number, bitrateHz: number) => {
      const { bus } = bench.configuration;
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
      const isPresent = bench.stations.some(({ display, plugged }) => plugged && display.address === address);
      Object.assign(current(id), { address, isPresent });
      return isPresent && !bench.busStuck;
    },
    "i2c.write": (id: number, byte: number) => {
      const { bytes, isPresent } = current(id);
      demand(isByte(byte) && isPresent === true, "it wrote what is no byte, or to nobody");
      return bytes.push(byte) > (bench.nackAtByte ?? Infinity) ? 0 : 1;
    },
    "i2c.stop": (id: number) => {
      const { address, bytes } = current(id);
      transfer = undefined;
      bench.transfer(address!, Uint8Array.from(bytes));
    },
  };
}
