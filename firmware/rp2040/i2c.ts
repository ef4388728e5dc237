// One of the chip's two I2C controllers, as a master that only writes. Nothing here waits for it.
import { quotient } from "../../shared/base/arithmetic";
import { byteAt, type Bytes } from "../../shared/base/bytes/index";
import { readRegister, writeRegister } from "../thumb/registers";
import {
  connectPin,
  holdInReset,
  I2C_PIN,
  I2C_PIN_HELD_LOW,
  releaseFromReset,
  systemClockHz,
  usePin,
} from "./chip";
import { Base, I2c, Resets } from "./registers";

export const I2C_FIFO_BYTES = 16;
/** Nine clock pulses of four steps: no device keeps the data line for more than a byte and its acknowledgement. */
export const FREEING_STEPS = 36;
/** One over the 300 ns for which the bus's specification has the data stay after the clock falls. */
const DATA_HOLD_HZ = 3_333_333;

export const enum Transfer {
  Running,
  Acknowledged,
  /** A NACK, of the address or of a byte. */
  Refused,
  /** Something else holds a line low. */
  Jammed,
}

export interface I2cPlan {
  /** 0 or 1. */
  readonly unit: number;
  readonly sclPin: number;
  readonly sdaPin: number;
  readonly bitrateHz: number;
  /** The least time that a byte takes. */
  readonly byteUs: number;
}

export interface I2cPort {
  /** `Running`, until the controller has given the transfer up. */
  failure: Transfer;
  readonly base: number;
  readonly resetBit: number;
  readonly plan: I2cPlan;
}

export function createI2cPort(plan: I2cPlan): I2cPort {
  const base = plan.unit === 0 ? Base.I2C0 : Base.I2C1;
  return {
    failure: Transfer.Running,
    base,
    resetBit: plan.unit === 0 ? Resets.RESET_I2C0 : Resets.RESET_I2C1,
    plan,
  };
}

/** The controller forgets its transfer and lets go of both lines. */
export function closeI2c(port: I2cPort): void {
  holdInReset(port.resetBit);
  connectPin(port.plan.sclPin, I2C_PIN);
  connectPin(port.plan.sdaPin, I2C_PIN);
}

/** The clock is shaped as the SDK shapes it, which is known to work on real buses: low for three fifths. */
export function openI2c(port: I2cPort): void {
  const clockHz = systemClockHz();
  const cycles = quotient(clockHz + port.plan.bitrateHz - 1, port.plan.bitrateHz);
  const lowCycles = quotient(cycles * 3, 5);
  releaseFromReset(port.resetBit);
  writeRegister(port.base + I2c.IC_ENABLE, 0);
  writeRegister(
    port.base + I2c.IC_CON,
    I2c.IC_CON_MASTER_MODE |
      (I2c.IC_CON_SPEED_VALUE_FAST << I2c.IC_CON_SPEED_LSB) |
      I2c.IC_CON_IC_RESTART_EN |
      I2c.IC_CON_IC_SLAVE_DISABLE,
  );
  writeRegister(port.base + I2c.IC_FS_SCL_HCNT, cycles - lowCycles);
  writeRegister(port.base + I2c.IC_FS_SCL_LCNT, lowCycles);
  writeRegister(port.base + I2c.IC_FS_SPKLEN, lowCycles >> 4);
  writeRegister(port.base + I2c.IC_SDA_HOLD, quotient(clockHz, DATA_HOLD_HZ) + 1);
}

/**
 * One step of clocking a closed bus free. Each pulse ends in a stop condition, which takes effect as
 * soon as the device that was stuck lets go of the data line.
 */
export function stepFreeing(port: I2cPort, step: number): void {
  const pin = (step & 1) === 0 ? port.plan.sclPin : port.plan.sdaPin;
  usePin(pin, (step & 2) === 0 ? I2C_PIN_HELD_LOW : I2C_PIN);
}

/** The transfer starts with its first byte. */
export function addressDevice(port: I2cPort, address: number): void {
  port.failure = Transfer.Running;
  writeRegister(port.base + I2c.IC_ENABLE, 0);
  writeRegister(port.base + I2c.IC_TAR, address);
  writeRegister(port.base + I2c.IC_ENABLE, I2c.IC_ENABLE_ENABLE);
  readRegister(port.base + I2c.IC_CLR_INTR);
}

export function queuedBytes(port: I2cPort): number {
  return readRegister(port.base + I2c.IC_TXFLR) & I2c.IC_TXFLR_TXFLR;
}

/** Returns the controller's events. After a failure it is switched off, which drops whatever is still queued. */
function readEvents(port: I2cPort): number {
  const events = readRegister(port.base + I2c.IC_RAW_INTR_STAT);
  if ((events & I2c.IC_RAW_INTR_STAT_TX_ABRT) !== 0 && port.failure === Transfer.Running) {
    const isJammed = (readRegister(port.base + I2c.IC_TX_ABRT_SOURCE) & I2c.IC_TX_ABRT_SOURCE_ARB_LOST) !== 0;
    port.failure = isJammed ? Transfer.Jammed : Transfer.Refused;
    writeRegister(port.base + I2c.IC_ENABLE, 0);
  }
  return events;
}

/** Queues as many as the FIFO takes, and returns where it got to. The byte before `end` ends the transfer. */
export function queueBytes(port: I2cPort, bytes: Bytes, from: number, end: number): number {
  readEvents(port);
  if (port.failure !== Transfer.Running) return from;
  for (let room = I2C_FIFO_BYTES - queuedBytes(port); room > 0 && from < end; room--, from++)
    writeRegister(
      port.base + I2c.IC_DATA_CMD,
      byteAt(bytes, from) | (from + 1 === end ? I2c.IC_DATA_CMD_STOP : 0),
    );
  return from;
}

/** A transfer is running until the bus is at rest again. */
export function transferState(port: I2cPort): Transfer {
  const hasStopped = (readEvents(port) & I2c.IC_RAW_INTR_STAT_STOP_DET) !== 0;
  if ((readRegister(port.base + I2c.IC_STATUS) & I2c.IC_STATUS_MST_ACTIVITY) !== 0) return Transfer.Running;
  return port.failure === Transfer.Running && hasStopped ? Transfer.Acknowledged : port.failure;
}
