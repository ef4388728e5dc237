// Virtual displays at the far end of a mock port, a fake I2C bus or a pseudo-terminal.
import { MockBinding } from "@serialport/binding-mock";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { Emulator } from "../../../../host/simulation/emulator";
import { configureTarget } from "../../../../host/devices/direct/target";
import { realTimeUs } from "../../../../host/devices/runtime/clock";
import { Port } from "../../../../host/devices/serial/port";
import { virtualDisplayOf } from "../../../../host/simulation/cabled-display";

let count = 0;

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });
export const unitOf = (target) => configureTarget(target).displays[0];
export const trimmed = ({ screen }) => screen.map((row) => row.trim());

/**
 * Bytes are timed when the binding gets them, so a slow machine can only lengthen a gap.
 * `unit` is what is really there, and `lateMs` holds a write back as a busy system would.
 */
export function wired(target, { unit = target, lateMs = (_index) => 0, answer = (reply) => reply } = {}) {
  const path = `/dev/mock${count++}`;
  const virtual = virtualDisplayOf(unitOf(unit));
  const wire = { path, virtual, writes: [], freeUs: 0, closedUs: 0, plugged: true, port: undefined };
  virtual.onReply = (reply) => wire.port.emitData(Buffer.from(answer(reply, wire)));
  const write = async (bytes) => {
    if (lateMs(wire.writes.length) > 0) await sleep(lateMs(wire.writes.length));
    if (!wire.plugged) throw new Error("EIO");
    const { baudRate } = await wire.port.getBaudRate();
    wire.freeUs = Math.max(wire.freeUs, realTimeUs());
    const startUs = wire.freeUs;
    wire.writes.push({
      bytes: Buffer.from(bytes),
      baudRate,
      startUs,
      endUs: startUs + (bytes.length * 1e7) / baudRate,
    });
    for (const byte of bytes) virtual.receive(byte, wire.freeUs, (wire.freeUs += 1e7 / baudRate));
  };
  MockBinding.createPort(path);
  const open = async (options) => {
    if (!wire.plugged) throw new Error("No such file or directory");
    wire.port = await MockBinding.open(options);
    const close = wire.port.close.bind(wire.port);
    return Object.assign(wire.port, { write, close: () => ((wire.closedUs = realTimeUs()), close()) });
  };
  return Object.assign(wire, {
    configuration: configureTarget({ ...target, port: path }),
    drivers: { binding: { list: MockBinding.list, open } },
    sent: () => Buffer.concat(wire.writes.map(({ bytes }) => bytes)),
    look: () => (virtual.advanceTo(Math.max(wire.freeUs, realTimeUs())), virtual.appearance()),
  });
}

/** Displays at these 7-bit addresses of bus 1. Take one out of `displays` to unplug it. */
export function fakeBus(addresses, unit = { type: "horter" }) {
  const displays = new Map(addresses.map((address) => [address, virtualDisplayOf(unitOf(unit))]));
  const failure = (code) => Object.assign(new Error(code), { code });
  const bus = { displays, isOpen: false, writes: 0 };
  const handle = (number) => ({
    i2cFuncs: async () =>
      number === 1 ? (bus.isOpen = true) : Promise.reject(failure(number ? "ENOENT" : "EACCES")),
    receiveByte: async (address) => (displays.has(address) ? 0 : Promise.reject(failure("EREMOTEIO"))),
    close: async () => void (bus.isOpen = false),
    async i2cWrite(address, length, bytes) {
      const startUs = realTimeUs();
      bus.writes++;
      while (realTimeUs() < startUs + 90 * (length + 1)) await sleep(1);
      if (!displays.has(address)) throw failure("EREMOTEIO");
      displays.get(address).receiveI2c(bytes, startUs, realTimeUs());
      return { bytesWritten: length };
    },
  });
  return Object.assign(bus, { drivers: { i2c: { openPromisified: async (number) => handle(number) } } });
}

/** Pauses are not judged here: on a pseudo-terminal they are the machine's. */
export async function displayOn(path, target) {
  const port = await Port.open(path, { baud: 9600 });
  const emulator = new Emulator(unitOf(target), { byteUs: 0, jitterUs: 0 });
  const forbidden = [];
  onTestFinished(() => port.close());
  emulator.virtual.onReply = (reply) => void port.write(reply).catch(() => {});
  port.onData.add((bytes) => emulator.receive(bytes, realTimeUs()));
  const look = () => {
    const appearance = emulator.look(realTimeUs());
    forbidden.push(...emulator.takeComplaints().filter(({ kind }) => kind === "forbidden"));
    return appearance;
  };
  return { look, forbidden, rows: () => trimmed(look()) };
}
