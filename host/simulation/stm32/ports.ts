// The Espruino Pico's USARTs and I2C controllers, joined to the wires of a simulation.
import { SerialWire } from "../serial-wire";
import type { SimulatedWiring } from "../simulated-wiring";
import { I2c } from "./i2c";
import { CPU_HZ } from "./peripheral";
import { Usart } from "./usart";

/** As `jshInit` divides them. */
const APB1_HZ = CPU_HZ / 2;
const APB2_HZ = CPU_HZ / 4;
const CONSOLE_BAUD = 9600;

/** RM0368, table 1. */
export const USARTS: Record<string, { base: number; clockHz: number }> = {
  Serial1: { base: 0x40011000, clockHz: APB2_HZ },
  Serial2: { base: 0x40004400, clockHz: APB1_HZ },
};
export const I2C_BASES: Record<string, number> = { I2C1: 0x40005400, I2C2: 0x40005800, I2C3: 0x40005c00 };

/** By base address. */
export function connectPorts(wiring: SimulatedWiring): Map<number, Usart | I2c> {
  const { ports, bus } = wiring.configuration;
  const connected = new Map<number, Usart | I2c>();
  for (const [name, { base, clockHz }] of Object.entries(USARTS)) {
    const index = ports.findIndex((port) => port.name === name);
    const wire = wiring.fromBoard[index] ?? new SerialWire(wiring.scheduler, 1e7 / CONSOLE_BAUD);
    const usart = new Usart(wiring, wire, clockHz / (ports[index]?.baud ?? CONSOLE_BAUD));
    wiring.toBoard[index]?.listeners.push((byte) => usart.receive(byte));
    connected.set(base, usart);
  }
  if (bus) connected.set(I2C_BASES[bus.name], new I2c(wiring, APB1_HZ / 1e6));
  return connected;
}
