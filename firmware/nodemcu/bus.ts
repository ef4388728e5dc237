// NodeMCU's bit-banged I2C master. The ESP32's hardware one gives up on a display that stretches the clock.
import { byteAt } from "../../shared/base/bytes/index";
import type { Job } from "../core";
import type { BusPlan } from "./port-plan";

const BUS = 0;

let isSetUp = false;

/**
 * The driver waits without a limit for a clock line that is held low, even in `setup`. It takes a data
 * line that is held low for an acknowledgement. `setup` sends the clock pulses that free such a line.
 */
function isFree(plan: BusPlan): boolean {
  if (gpio.read(plan.scl) === 0) return false;
  if (!isSetUp || gpio.read(plan.sda) === 0) i2c.setup(BUS, plan.sda, plan.scl, plan.bitrateHz);
  isSetUp = true;
  return gpio.read(plan.sda) === 1;
}

/** Returns whether every byte was acknowledged. */
export function transfer(plan: BusPlan, job: Job): boolean {
  if (!isFree(plan)) return false;
  i2c.start(BUS);
  let acknowledged = i2c.address(BUS, job.route, i2c.TRANSMITTER);
  for (let i = 0; acknowledged && i < job.count; i++)
    acknowledged = i2c.write(BUS, byteAt(job.bytes, job.from + i)) === 1;
  i2c.stop(BUS);
  return acknowledged;
}
