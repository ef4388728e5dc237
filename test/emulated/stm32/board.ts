// An Espruino Pico that runs an unchanged Espruino, wired to virtual displays.
import { readFileSync } from "node:fs";
import { buildEspruino } from "../../../host/toolchain/espruino/index";
import { configure } from "../../../host/config/load";
import { SimulatedWiring } from "../../../host/simulation/simulated-wiring";
import { CPU_HZ, PlainRegisters } from "../../../host/simulation/stm32/peripheral";
import { connectPorts } from "../../../host/simulation/stm32/ports";
import { SystemControl } from "../../../host/simulation/stm32/system-control";
import { SimulatedLink } from "../../support/simulated-link";
import { CortexM4 } from "./cortex-m4";
import { segmentsOf, symbolsOf } from "./elf";
import { FLASH_BYTES, Memory } from "./memory";
import { ClockControl, FixedRegisters, FlashInterface, RealTimeClock, Timer, Watchdog } from "./peripherals";
import { UsbConsole } from "./usb";

const ELF_PATH = process.env.ESPRUINO_PICO_ELF;
export const canEmulateStm32 = Boolean(ELF_PATH);

const CYCLES_A_MICROSECOND = CPU_HZ / 1e6;
const NOMINAL_RC_HZ = 32_000;
const STORAGE_START = 0x4000;
const VECTOR_TABLE = 0x10000;
const SYSTICK_VECTOR = 15;
/** USART1, USART2 and TIM5. */
const INTERRUPTS = [
  { base: 0x40011000, vector: 16 + 37 },
  { base: 0x40004400, vector: 16 + 38 },
  { base: 0x40000c00, vector: 16 + 50 },
];
/** How late an interrupt can be noticed, awake and asleep. */
const STEP_US = 5;
const SLEEPING_STEP_US = 25;
const ANSWER_US = 100_000;
const BOOT_LIMIT_US = 10_000_000;

export class EmulatedPico extends SimulatedWiring {
  readonly flash = Buffer.alloc(FLASH_BYTES, 0xff);
  readonly rcHz;
  readonly usb;
  /** By the watchdog. */
  resets = 0;
  private readonly processor;
  private readonly ports = connectPorts(this);
  private readonly clock = new RealTimeClock(this);
  private peripherals;
  private system;
  private watchdog;

  /** `clockError` of 0.15 is an RC oscillator that runs 15% fast. `storage` is an earlier board's. */
  constructor(configuration, { usb = false, clockError = 0, storage = Buffer.alloc(0) } = {}) {
    super(configuration);
    const elf = readFileSync(ELF_PATH);
    for (const { address, bytes } of segmentsOf(elf)) this.flash.set(bytes, address);
    this.flash.set(storage, STORAGE_START);
    this.rcHz = NOMINAL_RC_HZ * (1 + clockError);
    this.usb = usb ? new UsbConsole(symbolsOf(elf)) : undefined;
    this.processor = new CortexM4(new Memory(this.flash, (base) => this.peripheralAt(base)));
    this.reset();
  }

  get storage() {
    return Buffer.from(this.flash.subarray(STORAGE_START, VECTOR_TABLE));
  }

  /** The USB console, as `flash`, `push` and `status` use a real one. */
  openConsole() {
    const link = new SimulatedLink(
      (text) => (this.usb.typed += text),
      (us) => {
        this.run(us);
        link.print(this.usb.printed);
        this.usb.printed = "";
      },
    );
    return link;
  }

  /** Types a statement with no echo, and returns what is printed. */
  ask(statement) {
    Object.assign(this.usb, { typed: `\x10${statement}\n`, printed: "" });
    this.run(ANSWER_US);
    return this.usb.printed;
  }

  stall(us) {
    this.processor.cycles += us * CYCLES_A_MICROSECOND;
  }

  run(forUs) {
    const { processor } = this;
    for (const endUs = this.nowUs + forUs; this.nowUs < endUs;) {
      const stepUs = processor.core.waiting ? SLEEPING_STEP_US : STEP_US;
      processor.runUntil(processor.cycles + stepUs * CYCLES_A_MICROSECOND);
      this.scheduler.runUntil(processor.cycles / CYCLES_A_MICROSECOND);
      if (this.watchdog.hasRunOut) {
        this.resets++;
        this.reset();
      } else if (!processor.core.PM) this.serveInterrupts();
    }
  }

  private serveInterrupts() {
    for (const { base, vector } of INTERRUPTS)
      if (this.peripherals.get(base).isInterrupting) this.take(vector);
    if (this.system.takeTick()) this.take(SYSTICK_VECTOR);
    this.usb?.serve(this.processor, this.nowUs);
  }

  private take(vector) {
    this.processor.interrupt(this.flash.readUInt32LE(VECTOR_TABLE + 4 * vector));
  }

  /** The real-time clock goes on. */
  private reset() {
    this.system = new SystemControl(this);
    this.watchdog = new Watchdog(this);
    for (const port of this.ports.values()) port.reset();
    this.peripherals = new Map([
      ...this.ports,
      [0x40000c00, new Timer(this)],
      [0x40002800, this.clock],
      [0x40003000, this.watchdog],
      // The ADC has always finished. GPIOA's input 9 is the USB's 5 V.
      [0x40012000, new FixedRegisters({ 0x00: 2 })],
      [0x40020000, new FixedRegisters({ 0x10: this.usb ? 1 << 9 : 0 })],
      [0x40023800, new ClockControl()],
      [0x40023c00, new FlashInterface(this)],
      // The USB controller is idle, and never in reset.
      [0x50000000, new FixedRegisters({ 0x10: 0x80000000 })],
      [0xe000e000, this.system],
      // ICSR tells whether a handler is running.
      [
        0xe000ec00,
        { read: (offset) => Number(offset === 0x104 && this.processor.isInHandler), write: () => {} },
      ],
    ]);
    this.usb?.reconnect(this.nowUs);
    this.processor.reset(VECTOR_TABLE);
  }

  private peripheralAt(base) {
    this.scheduler.nowUs = this.processor.cycles / CYCLES_A_MICROSECOND;
    if (!this.peripherals.has(base)) {
      // System memory, with the chip's serial number, comes just before the RAM.
      if (base < 0x40000000 && base >> 16 !== 0x1fff)
        throw new Error(
          `A bus fault near 0x${base.toString(16)}, at 0x${this.processor.core.PC.toString(16)}`,
        );
      this.peripherals.set(base, new PlainRegisters());
    }
    return this.peripherals.get(base);
  }
}

/** Storage with one file, as Espruino would have written it, but much sooner. */
export function storageWith(bootCode) {
  const header = Buffer.alloc(32);
  header.writeUInt32LE(bootCode.length);
  header.write(".bootcde", 4);
  return Buffer.concat([header, Buffer.from(bootCode, "latin1")]);
}

/** Builds the firmware and boots it cold from flash, until each display that is not `absent` has been painted. */
export async function bootPico(settings, { absent = [], ...options } = {}) {
  const configuration = configure({ board: "espruino-pico", ...settings });
  const pico = new EmulatedPico(configuration, {
    ...options,
    storage: storageWith(await buildEspruino(configuration)),
  });
  for (const index of absent) pico.cabledDisplays[index].plugged = false;
  const isPainted = () => pico.cabledDisplays.every(({ plugged, receivedUs }) => !plugged || receivedUs > 0);
  while (!isPainted() && pico.nowUs < BOOT_LIMIT_US) pico.run(50_000);
  pico.run(300_000);
  return pico;
}
