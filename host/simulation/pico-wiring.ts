// Puts the model of a Raspberry Pi Pico between the simulated wires, and demands that it uses them as they are configured.
import type { Configuration } from "../config/configuration";
import { isOnUsb, type Bus, type ConfiguredPort, type Role } from "../config/wiring";
import type { PicoBoard } from "./pico/board";
import type { SerialLine } from "./pico/serial-line";
import { Scheduler } from "./scheduler";
import { SimulatedWiring } from "./simulated-wiring";

/** Of the rate that the other end has. */
const RATE_TOLERANCE = 0.01;
const START_LIMIT_US = 30e6;

function isNear(rate: number, wanted: number): boolean {
  return Math.abs(rate / wanted - 1) <= RATE_TOLERANCE;
}

function numberOf(pin: string): number {
  return Number(pin.replace("GP", ""));
}

/** The wires share the board's clock, so it makes no difference which of the two is run. */
class BoardScheduler extends Scheduler {
  constructor(private readonly board: PicoBoard) {
    super();
  }

  override get nowUs(): number {
    return this.board.nowUs;
  }

  override at(atUs: number, action: () => void): () => void {
    const alarm = this.board.clock.createAlarm(action);
    alarm.setAt(Math.max(1000 * atUs, this.board.clock.nanos));
    return () => alarm.cancel();
  }

  override runUntil(endUs: number): void {
    // At least a nanosecond passes, so that no rounding can hold back an event that is due.
    if (endUs >= this.nowUs) this.board.run(endUs - this.nowUs + 0.001);
  }
}

export class PicoWiring extends SimulatedWiring {
  /** By port. A till on USB has none. */
  readonly lines: (SerialLine | undefined)[];
  private hasStarted = false;

  constructor(
    configuration: Configuration,
    readonly board: PicoBoard,
  ) {
    super(configuration, new BoardScheduler(board));
    for (const line of board.uart) line.disconnect();
    this.lines = configuration.ports.map((port, index) =>
      isOnUsb(port) ? this.connectUsb(index) : this.connectUart(port, index),
    );
    if (configuration.bus) this.connectBus(configuration.bus);
  }

  /** The board sleeps for the first time once it has checked its images. */
  awaitStart(): void {
    const { board } = this;
    if (!this.hasStarted)
      board.until(() => board.chip.processor.isAsleep && !board.usb.isEnumerating, START_LIMIT_US);
    this.hasStarted = true;
  }

  override send(role: Role, bytes: Uint8Array): number {
    this.awaitStart();
    return super.send(role, bytes);
  }

  private connectUart(port: ConfiguredPort, index: number): SerialLine {
    const line = this.board.cables.add(numberOf(port.tx!), numberOf(port.rx!));
    const { baud, dataBits, parity } = port;
    this.toBoard[index].onQueued = (bytes, notBeforeUs) =>
      line.receive(bytes, baud, { dataBits, parity, notBeforeUs });
    line.onSent = (sent) => {
      if (!isNear(sent.baud, baud) || sent.dataBits !== dataBits || sent.parity !== parity)
        this.board.refuse(`it set up ${port.name} otherwise than it is wired`);
      this.fromBoard[index].deliver(sent.byte, sent.startUs, sent.endUs);
    };
    return line;
  }

  /** USB has no baud rate, so each burst is written whole when it is due to begin. */
  private connectUsb(index: number): undefined {
    const { usb } = this.board;
    usb.pipeAt(0).onData = (bytes) =>
      bytes.forEach((byte) => this.fromBoard[index].deliver(byte, this.nowUs, this.nowUs));
    this.toBoard[index].onQueued = (bytes, startUs) => {
      const copy = bytes.slice();
      this.scheduler.at(startUs, () => usb.ports[0]?.write(copy));
    };
  }

  private connectBus({ name, scl, sda, bitrateHz }: Bus): void {
    const { board } = this;
    const bus = board.i2c[this.configuration.board.i2c.findIndex((unit) => unit.name === name)];
    bus.pins = { scl: numberOf(scl!), sda: numberOf(sda!) };
    bus.heldLine = () => (this.busStuck ? "clock" : this.dataHeldForPulses > 0 ? "data" : undefined);
    bus.acknowledges = (address, index) => this.displayAt(address) !== undefined && index !== this.nackAtByte;
    bus.onStop = ({ address, bytes, isAcknowledged, startUs, endUs, bitrateHz: trueHz }) => {
      if (!isNear(trueHz, bitrateHz)) board.refuse("it set up I2C otherwise than it is wired");
      this.finishTransfer(address!, isAcknowledged ? Uint8Array.from(bytes) : undefined, startUs, endUs!);
    };
    board.header.watch(bus.pins.scl, (level) => level === false && this.pulseBusClock());
  }
}
