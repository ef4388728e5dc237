// The plan of the RP2040's interrupt driver.
import type { DriverPlan } from "../../../firmware/rp2040/driver";
import type { I2cPlan } from "../../../firmware/rp2040/i2c";
import { FIFO_BYTES, FRACTION_BITS, type UartPlan } from "../../../firmware/rp2040/uart";
import { LONGEST_WAIT_US } from "../../../shared/base/waiting";
import type { Board } from "../../../boards/board";
import type { Configuration } from "../../config/configuration";
import { keepsLog } from "../../config/signs";
import { byteTimeUs, isOnUsb, type Bus, type ConfiguredPort } from "../../config/wiring";
import { planCore } from "./core";
import { planDiagnosis } from "./diagnosis";
import { planTillLine } from "./detect-line";

/** A byte is found this late at most, which adds to every latency. */
const LONGEST_RECEIVE_INTERVAL_US = 250;
const BITS_PER_BUS_BYTE = 9;

/** GP7, and Espruino's D7, are the chip's GPIO 7. */
function pinNumber(name: string | undefined): number {
  return Number(name!.replace(/^\D+/, ""));
}

/** A bit for each pin that a port has. */
export function pinsInUse({ ports, bus }: Configuration): number {
  return [...ports.flatMap(({ tx, rx }) => [tx, rx]), bus?.scl, bus?.sda]
    .filter((name) => name !== undefined)
    .reduce((bits, name) => bits | (1 << pinNumber(name)), 0);
}

function planUart(port: ConfiguredPort, board: Board): UartPlan {
  return {
    unit: board.uarts.findIndex(({ name }) => name === port.name),
    txPin: pinNumber(port.tx),
    rxPin: pinNumber(port.rx),
    baud: port.baud,
    dataBits: port.dataBits,
    hasParity: port.parity !== "none",
    isParityEven: port.parity === "even",
    byteTime: Math.floor(byteTimeUs(port) * 2 ** FRACTION_BITS),
  };
}

function planI2c(bus: Bus, board: Board): I2cPlan {
  return {
    unit: board.i2c.findIndex(({ name }) => name === bus.name),
    sclPin: pinNumber(bus.scl),
    sdaPin: pinNumber(bus.sda),
    bitrateHz: bus.bitrateHz,
    byteUs: Math.floor((BITS_PER_BUS_BYTE * 1e6) / bus.bitrateHz),
  };
}

/** Polls often enough to keep each UART's FIFO at most half full. */
function receiveIntervalUs(ports: ConfiguredPort[]): number {
  const intervals = ports
    .filter((port) => (port.role === "pos" || port.role === "scanner") && !isOnUsb(port))
    .map((port) => Math.min(Math.floor((FIFO_BYTES / 2) * byteTimeUs(port)), LONGEST_RECEIVE_INTERVAL_US));
  return Math.min(...intervals, LONGEST_WAIT_US);
}

export function planDriver(configuration: Configuration): DriverPlan {
  const { board, ports, bus } = configuration;
  return {
    core: planCore(configuration),
    uarts: ports.map((port) => (isOnUsb(port) ? undefined : planUart(port, board))),
    i2c: bus && planI2c(bus, board),
    tillLine: planTillLine(configuration),
    diagnosis: keepsLog(board) ? planDiagnosis(configuration) : undefined,
    timesEdges: false,
    pinsInUse: pinsInUse(configuration),
    receiveIntervalUs: receiveIntervalUs(ports),
  };
}
