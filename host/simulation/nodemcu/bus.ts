// NodeMCU's bit-banged I2C master: app/driver/i2c_master.c, and components/driver_i2c on the ESP32.
import { numberOf } from "../../toolchain/nodemcu/chips";
import type { SimulatedWiring } from "../simulated-wiring";
import { demand } from "../demand";
import { Hang, isByte, type Natives } from "./natives";

/** The sum of the driver's delays, whatever rate it is given. */
const BYTE_US = 160;
const SETUP_PULSES = 28;

interface Transfer {
  startUs: number;
  address: number;
  /** Absent unless the address was acknowledged. */
  taken?: number[];
}

/** What a pin of the bus reads, or nothing for another pin. */
export function busLevelOf(wiring: SimulatedWiring, pin: number): number | undefined {
  const { bus } = wiring.configuration;
  if (pin === numberOf(bus?.scl)) return Number(!wiring.busStuck);
  return pin === numberOf(bus?.sda) ? Number(wiring.dataHeldForPulses === 0) : undefined;
}

export function busNatives(wiring: SimulatedWiring): Natives {
  let isSetUp = false;
  let transfer: Transfer | undefined;
  const clock = (forUs: number): void => {
    // The driver waits for the clock line to rise, without a limit.
    if (wiring.busStuck) throw new Hang();
    wiring.scheduler.nowUs += forUs;
  };
  const current = (id: number): Transfer => {
    demand(id === 0 && transfer !== undefined, "it used I2C outside a transfer");
    return transfer;
  };
  return {
    "i2c.setup": (id: number, sda: number, scl: number, bitrateHz: number) => {
      const { bus } = wiring.configuration;
      isSetUp = id === 0 && sda === numberOf(bus?.sda) && scl === numberOf(bus?.scl);
      demand(isSetUp, "it set up I2C otherwise than it is wired");
      demand(bitrateHz === 100_000, `it asked for I2C at ${bitrateHz} Hz, which NodeMCU does not do`);
      clock(3 * BYTE_US);
      for (let pulse = 0; pulse < SETUP_PULSES; pulse++) wiring.pulseBusClock();
    },
    "i2c.start": () => {
      demand(isSetUp && transfer === undefined, "it started a transfer on a bus that was not ready");
      demand(
        wiring.dataHeldForPulses === 0,
        "it would take a data line that is held low for an acknowledgement",
      );
      transfer = { startUs: wiring.nowUs, address: 0 };
      clock(0);
    },
    "i2c.address": (id: number, address: number) => {
      demand(address === (address & 0x7f), `${address} is no 7-bit address`);
      clock(BYTE_US);
      return (
        Object.assign(current(id), { address, taken: wiring.displayAt(address) && [] }).taken !== undefined
      );
    },
    "i2c.write": (id: number, byte: number) => {
      const { taken } = current(id);
      demand(isByte(byte) && taken !== undefined, "it wrote what is no byte, or to nobody");
      clock(BYTE_US);
      if (taken.length === wiring.nackAtByte) return 0;
      taken.push(byte);
      return 1;
    },
    "i2c.stop": (id: number) => {
      const { address, taken, startUs } = current(id);
      transfer = undefined;
      wiring.finishTransfer(address, taken && Uint8Array.from(taken), startUs, wiring.nowUs);
    },
  };
}
