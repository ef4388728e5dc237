// An I2C write that always ends soon. Espruino's own spins for a second on each byte that is not acknowledged.
// The steps are those of a master transmitter in RM0368, section 18.3.3.
import { afterUs } from "../../shared/base/arithmetic";
import { boundedProduct } from "../../shared/base/bounds";
import { byteAt } from "../../shared/base/bytes/index";
import type { Job } from "../core";
import { readRegister, writeRegister } from "../thumb/registers";
import { isBefore, readClock, type Clock } from "./clock";
import { I2c, I2cBusStatus, I2cControl, I2cStatus } from "./registers";

/** No other master shares the bus, so one that is busy for this long is stuck. */
const BUSY_LIMIT_US = 1000;
/** A write may take this long for each byte, which is ample at 50 kHz, and this much more in all. */
const BYTE_LIMIT_US = 256;
const STRETCH_LIMIT_US = 25_000;

export interface Bus {
  readonly base: number;
  readonly clock: Clock;
  /** When the write that is under way is given up. */
  limitUs: number;
}

export function createBus(base: number, clock: Clock): Bus {
  return { base, clock, limitUs: 0 };
}

/** Only a reset frees a controller that waits for a bus, and that also clears its settings. */
function reset(base: number): void {
  const frequency = readRegister(base + I2c.Frequency);
  const ownAddress = readRegister(base + I2c.OwnAddress);
  const clock = readRegister(base + I2c.Clock);
  const riseTime = readRegister(base + I2c.RiseTime);
  writeRegister(base + I2c.Control, I2cControl.Reset);
  writeRegister(base + I2c.Control, 0);
  writeRegister(base + I2c.Frequency, frequency);
  writeRegister(base + I2c.OwnAddress, ownAddress);
  writeRegister(base + I2c.Clock, clock);
  writeRegister(base + I2c.RiseTime, riseTime);
  writeRegister(base + I2c.Control, I2cControl.Enable);
}

/** Returns whether the bus became free. */
function awaitFreeBus(bus: Bus): boolean {
  const limitUs = afterUs(readClock(bus.clock), BUSY_LIMIT_US);
  while ((readRegister(bus.base + I2c.BusStatus) & I2cBusStatus.Busy) !== 0)
    if (!isBefore(bus.clock, limitUs)) {
      reset(bus.base);
      return false;
    }
  return true;
}

/** Writes a register, and returns whether `done` followed, rather than a refusal or the limit. */
function step(bus: Bus, register: I2c, value: number, done: I2cStatus): boolean {
  writeRegister(bus.base + register, value);
  let status;
  do status = readRegister(bus.base + I2c.Status) & (done | I2cStatus.NotAcknowledged);
  while (status === 0 && isBefore(bus.clock, bus.limitUs));
  return status === done;
}

/** Returns whether all of the job was acknowledged. The stop condition has ended by then. */
export function writeOnBus(bus: Bus, job: Job): boolean {
  if (!awaitFreeBus(bus)) return false;
  bus.limitUs = afterUs(readClock(bus.clock), STRETCH_LIMIT_US + boundedProduct(job.count, BYTE_LIMIT_US));
  let acknowledged =
    step(bus, I2c.Control, I2cControl.Enable | I2cControl.Start, I2cStatus.Started) &&
    step(bus, I2c.Data, job.route << 1, I2cStatus.Addressed);
  // The controller holds the bus after an address, until this is read.
  readRegister(bus.base + I2c.BusStatus);
  for (let i = 0; acknowledged && i < job.count; i++)
    acknowledged = step(bus, I2c.Data, byteAt(job.bytes, job.from + i), I2cStatus.ByteFinished);
  writeRegister(bus.base + I2c.Control, I2cControl.Enable | I2cControl.Stop);
  writeRegister(bus.base + I2c.Status, 0);
  return awaitFreeBus(bus) && acknowledged;
}
