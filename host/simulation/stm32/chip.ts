// What compiled code can reach of an Espruino Pico's chip, as Espruino sets it up.
import { demand } from "../demand";
import type { SimulatedWiring } from "../simulated-wiring";
import type { Registers } from "../thumb-memory";
import { I2C_ENABLED, I2cRegister, type I2c } from "./i2c";
import type { PlainRegisters } from "./peripheral";
import { connectPorts, I2C_BASES, USARTS } from "./ports";
import { RUNNING, SystemControl, SysTick } from "./system-control";
import { USART_ENABLED, UsartRegister, type Usart } from "./usart";

const PERIPHERAL_BYTES = 0x400;
const SYSTEM_CONTROL = 0xe000e000;
/** `SysTick_Config(SYSTICK_RANGE - 1)` in targets/stm32/jshardware.c. */
const SYSTICK_RELOAD = 0xfffffe;
/** Code takes no time in the model, so reading the clock stands for a turn of a loop that waits. */
const CLOCK_READ_US = 8;

export class Stm32Chip implements Registers {
  private readonly peripherals: Map<number, PlainRegisters>;

  constructor(private readonly wiring: SimulatedWiring) {
    const system = new SystemControl(wiring);
    system.write(SysTick.Reload, SYSTICK_RELOAD);
    system.write(SysTick.Control, RUNNING);
    this.peripherals = new Map<number, PlainRegisters>([...connectPorts(wiring), [SYSTEM_CONTROL, system]]);
  }

  /** As `Serial.setup` or `I2C.setup` does, at the rate at which it is wired. */
  setUp(name: string): void {
    if (name in USARTS) {
      const usart = this.peripherals.get(USARTS[name].base) as Usart;
      usart.write(UsartRegister.BaudRate, Math.round(usart.divisor) & 0xffff);
      return usart.write(UsartRegister.Control, USART_ENABLED);
    }
    const i2c = this.peripherals.get(I2C_BASES[name]) as I2c;
    i2c.write(I2cRegister.Frequency, i2c.clockMHz);
    i2c.write(I2cRegister.Clock, (i2c.clockMHz * 1e6) / (2 * this.wiring.configuration.bus!.bitrateHz));
    i2c.write(I2cRegister.RiseTime, i2c.clockMHz + 1);
    i2c.write(I2cRegister.Control, I2C_ENABLED);
  }

  readUint32(address: number): number {
    if (address === SYSTEM_CONTROL + SysTick.Value) this.wiring.scheduler.nowUs += CLOCK_READ_US;
    return this.peripheralAt(address).read(address % PERIPHERAL_BYTES);
  }

  writeUint32(address: number, value: number): void {
    this.peripheralAt(address).write(address % PERIPHERAL_BYTES, value);
  }

  private peripheralAt(address: number): PlainRegisters {
    const peripheral = this.peripherals.get(address - (address % PERIPHERAL_BYTES));
    demand(
      peripheral !== undefined,
      `it used the register at 0x${address.toString(16)}, which is not modelled`,
    );
    return peripheral;
  }
}
