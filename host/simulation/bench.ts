// Everything around a simulated board: its wires, and the virtual displays on them.
import { lineOfDisplay, type Configuration } from "../config/configuration";
import { byteTimeUs, type Role } from "../config/wiring";
import type { I2cTransfer } from "../wire/wire";
import { Scheduler } from "./scheduler";
import { SerialWire } from "./serial-wire";
import { Station } from "./station";
import type { Testbed } from "./testbed";

const REPLY_DELAY_US = 200;
/** What the RP2040 waits before it gives a stuck bus up. */
const BUS_TIMEOUT_US = 50_000;

export class Bench implements Testbed {
  readonly scheduler = new Scheduler();
  readonly stations: Station[];
  /** By line. */
  readonly toBoard: SerialWire[];
  readonly fromBoard: SerialWire[];
  readonly transferListeners: ((transfer: I2cTransfer, endUs: number) => void)[] = [];
  busStuck = false;
  /** The next write is refused at this byte. */
  nackAtByte: number | undefined;

  constructor(readonly configuration: Configuration) {
    const wires = (): SerialWire[] =>
      configuration.lines.map((line) => new SerialWire(this.scheduler, byteTimeUs(line)));
    this.toBoard = wires();
    this.fromBoard = wires();
    this.stations = configuration.displays.map((display, index) =>
      this.connect(new Station(display), lineOfDisplay(configuration, index)),
    );
  }

  get nowUs(): number {
    return this.scheduler.nowUs;
  }

  run(forUs: number): void {
    this.scheduler.runUntil(this.nowUs + forUs);
  }

  lineOf(role: Role): number {
    return this.configuration.lines.findIndex((line) => line.role === role);
  }

  send(role: Role, bytes: Uint8Array): number {
    const wire = this.toBoard[this.lineOf(role)];
    wire.send(bytes);
    return Math.max(wire.freeUs, this.nowUs);
  }

  /** Blocks as an I2C write does. Returns how many bytes were acknowledged, or -1 if not even the address. */
  transfer(address: number, bytes: Uint8Array): number {
    const startUs = this.nowUs;
    if (this.busStuck) {
      this.scheduler.nowUs += BUS_TIMEOUT_US;
      return -1;
    }
    const station = this.stations.find(({ display, plugged }) => plugged && display.address === address);
    const taken = bytes.slice(0, station ? this.nackAtByte : 0);
    if (station) this.nackAtByte = undefined;
    this.scheduler.nowUs += ((2 + 9 * (1 + taken.length)) * 1e6) / this.configuration.bus!.bitrateHz;
    station?.receiveI2c(taken, startUs, this.nowUs);
    for (const listener of this.transferListeners)
      listener({ address, bytes: [...taken], acknowledged: station !== undefined, startUs }, this.nowUs);
    return station ? taken.length : -1;
  }

  private connect(station: Station, line: number): Station {
    if (line < 0) return station;
    this.fromBoard[line].listeners.push((byte, startUs, endUs) => station.receive(byte, startUs, endUs));
    if (station.display.acknowledges)
      station.virtual.onReply = (bytes) => this.toBoard[line].send(bytes, station.heardUs + REPLY_DELAY_US);
    return station;
  }
}
