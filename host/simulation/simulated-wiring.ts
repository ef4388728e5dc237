// Everything around a simulated board: its wires, and the virtual displays on them.
import { portOfDisplay, type Configuration } from "../config/configuration";
import { byteTimeUs, type Role } from "../config/wiring";
import type { I2cTransfer } from "../capture/wire/wire";
import { Scheduler } from "./scheduler";
import { SerialWire } from "./serial-wire";
import { CabledDisplay } from "./cabled-display";
import type { Simulation } from "./simulation";

const REPLY_DELAY_US = 200;
/** What the RP2040 waits before it gives a stuck bus up. */
const BUS_TIMEOUT_US = 50_000;

export class SimulatedWiring implements Simulation {
  readonly cabledDisplays: CabledDisplay[];
  /** By port. */
  readonly toBoard: SerialWire[];
  readonly fromBoard: SerialWire[];
  readonly transferListeners: ((transfer: I2cTransfer, endUs: number) => void)[] = [];
  busStuck = false;
  /** A display that lost count in mid-byte holds the data line low, until it has had so many clock pulses. */
  dataHeldForPulses = 0;
  /** The next write is refused at this byte. */
  nackAtByte: number | undefined;

  constructor(
    readonly configuration: Configuration,
    readonly scheduler = new Scheduler(),
  ) {
    const wires = (): SerialWire[] =>
      configuration.ports.map((port) => new SerialWire(this.scheduler, byteTimeUs(port)));
    this.toBoard = wires();
    this.fromBoard = wires();
    this.cabledDisplays = configuration.displays.map((display, index) =>
      this.connect(new CabledDisplay(display), portOfDisplay(configuration, index)),
    );
  }

  get nowUs(): number {
    return this.scheduler.nowUs;
  }

  run(forUs: number): void {
    this.scheduler.runUntil(this.nowUs + forUs);
  }

  portOf(role: Role): number {
    return this.configuration.ports.findIndex((port) => port.role === role);
  }

  send(role: Role, bytes: Uint8Array): number {
    const wire = this.toBoard[this.portOf(role)];
    wire.send(bytes);
    return Math.max(wire.freeUs, this.nowUs);
  }

  /** Blocks as an I2C write does. Returns how many bytes were acknowledged, or -1 if not even the address. */
  transfer(address: number, bytes: Uint8Array, timeoutUs = BUS_TIMEOUT_US): number {
    const startUs = this.nowUs;
    if (this.busStuck || this.dataHeldForPulses > 0) {
      this.scheduler.nowUs += timeoutUs;
      return -1;
    }
    const taken = this.displayAt(address) && bytes.slice(0, this.nackAtByte);
    this.scheduler.nowUs += ((2 + 9 * (1 + (taken?.length ?? 0))) * 1e6) / this.configuration.bus!.bitrateHz;
    this.finishTransfer(address, taken, startUs, this.nowUs);
    return taken?.length ?? -1;
  }

  /** The display that answers to this I2C address. */
  displayAt(address: number): CabledDisplay | undefined {
    return this.cabledDisplays.find(({ display, plugged }) => plugged && display.address === address);
  }

  /** `taken` are the bytes that were acknowledged, and absent if the address was not. */
  finishTransfer(address: number, taken: Uint8Array | undefined, startUs: number, endUs: number): void {
    if (taken) {
      this.nackAtByte = undefined;
      this.displayAt(address)?.receiveI2c(taken, startUs, endUs);
    }
    for (const listener of this.transferListeners)
      listener({ address, bytes: [...(taken ?? [])], acknowledged: taken !== undefined, startUs }, endUs);
  }

  /** The board has pulled the I2C clock low by hand. */
  pulseBusClock(): void {
    this.dataHeldForPulses = Math.max(this.dataHeldForPulses - 1, 0);
  }

  private connect(cabled: CabledDisplay, port: number): CabledDisplay {
    if (port < 0) return cabled;
    this.fromBoard[port].listeners.push((byte, startUs, endUs) => cabled.receive(byte, startUs, endUs));
    if (cabled.display.acknowledges)
      cabled.virtual.onReply = (bytes) => this.toBoard[port].send(bytes, cabled.receivedUs + REPLY_DELAY_US);
    return cabled;
  }
}
