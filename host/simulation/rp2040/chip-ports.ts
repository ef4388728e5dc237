// Joins an emulated RP2040's UARTs and I2C to the simulated wires, and demands that they are set up as they are wired.
import { GPIOPinState, type RP2040 } from "rp2040js";
import { I2C_PIN, UART_PIN } from "../../../firmware/rp2040/chip";
import type { Bus, ConfiguredPort } from "../../config/wiring";
import { demand } from "../demand";
import type { SimulatedWiring } from "../simulated-wiring";
import { timePeripherals, type TimedPeripherals } from "./peripherals";
import type { I2cDevices } from "./timed-i2c";
import type { ChipClock, TimedUart } from "./timed-uart";

/** Of the rate that the other end has. */
const RATE_TOLERANCE = 0.01;

function isNear(rate: number, wanted: number): boolean {
  return Math.abs(rate / wanted - 1) <= RATE_TOLERANCE;
}

export class ChipPorts {
  private readonly peripherals: TimedPeripherals;
  /** By port. */
  private readonly uarts: TimedUart[];

  /** `aheadUs` is the chip's time less the wires'. */
  constructor(
    private readonly chip: RP2040,
    clock: ChipClock,
    private readonly wiring: SimulatedWiring,
    private readonly aheadUs: number,
  ) {
    const { board, ports, bus } = wiring.configuration;
    this.peripherals = timePeripherals(chip, clock, (unit) => this.devicesOn(unit));
    this.uarts = ports.map((port, index) => {
      const uart = this.peripherals.uarts[board.uarts.findIndex(({ name }) => name === port.name)];
      uart.onSent = (byte, startUs, endUs) => {
        this.checkUart(uart, port, port.tx);
        wiring.fromBoard[index].deliver(byte, startUs - aheadUs, endUs - aheadUs);
      };
      return uart;
    });
    if (bus) this.pin(bus.scl).addListener((state) => state === GPIOPinState.Low && wiring.pulseBusClock());
  }

  /** On a port that the receiver interrupt polls. */
  get hasInput(): boolean {
    return this.uarts.some(
      (uart, port) => uart.hasInput && this.wiring.configuration.ports[port].role !== "display",
    );
  }

  receive(port: number, entry: number): void {
    const wired = this.wiring.configuration.ports[port];
    if (this.uarts[port].isOn) this.checkUart(this.uarts[port], wired, wired.rx);
    this.uarts[port].receive(entry);
  }

  private pin(name: string | undefined): RP2040["gpio"][number] {
    return this.chip.gpio[Number(name!.slice(1))];
  }

  private checkUart({ format }: TimedUart, port: ConfiguredPort, pin: string | undefined): void {
    const isAlike =
      isNear(format.baud, port.baud) && format.dataBits === port.dataBits && format.parity === port.parity;
    const isConnected = this.pin(pin).ctrl === UART_PIN && this.pin(pin).inputEnable;
    demand(isAlike && isConnected, `it set up ${port.name} otherwise than it is wired`);
  }

  private checkBus(unit: number, bus: Bus | undefined): void {
    const isAlike =
      bus?.name === this.wiring.configuration.board.i2c[unit].name &&
      isNear(this.peripherals.buses[unit].bitrateHz, bus.bitrateHz) &&
      [bus.scl, bus.sda].every((pin) => this.pin(pin).ctrl === I2C_PIN && this.pin(pin).inputEnable);
    demand(isAlike, "it set up I2C otherwise than it is wired");
  }

  private devicesOn(unit: number): I2cDevices {
    const { wiring, aheadUs } = this;
    return {
      heldLine: () => (wiring.busStuck ? "clock" : wiring.dataHeldForPulses > 0 ? "data" : undefined),
      acknowledges: (address, bytes) => {
        if (bytes.length === 0) this.checkBus(unit, wiring.configuration.bus);
        return wiring.displayAt(address) !== undefined && bytes.length - 1 !== wiring.nackAtByte;
      },
      finish: (address, bytes, startUs, endUs) =>
        wiring.finishTransfer(address, bytes && Uint8Array.from(bytes), startUs - aheadUs, endUs - aheadUs),
    };
  }
}
