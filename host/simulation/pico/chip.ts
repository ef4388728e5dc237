// An RP2040 from one reset to the next: its processor, and the bus from that to everything else.
import type { Block } from "./blocks/block";
import { ResetBit } from "./blocks/resets";
import type { Alarm, Clock } from "./clock";
import { hex, type ChipContext, type Refuse, type Revision } from "./context";
import { Peripherals, type Surroundings } from "./peripherals";
import { runInstructions } from "./processor/instructions";
import { Processor, ProcessorFault, SP, type AccessSize, type SystemBus } from "./processor/processor";
import { SystemControl } from "./processor/system-control";
import { ROM_BYTES, ROM_START_US, RomStandIn } from "./rom-stand-in";
import { USB_RAM_BYTES } from "./usb/buffers";

const enum Region {
  Flash = 0x10000000,
  FlashEnd = 0x14000000,
  /** The boot ROM uses the cache as memory. */
  CacheRam = 0x15000000,
  Apb = 0x40000000,
  Ahb = 0x50000000,
  UsbRam = 0x50100000,
  Sio = 0xd0000000,
  SystemControl = 0xe000e000,
}
const CACHE_BYTES = 0x4000;
/** What an access takes beyond one to RAM. */
const APB_READ_CYCLES = 2;
const APB_WRITE_CYCLES = 3;
/** Keeps the count of cycles a small integer. */
const LONGEST_RUN_CYCLES = 1 << 24;

export interface ChipParts extends Surroundings {
  readonly clock: Clock;
  readonly revision: Revision;
  readonly refuse: Refuse;
  readonly ram: Uint8Array;
  /** The real boot ROM. A stand-in takes its place if this is absent. */
  readonly rom: Uint8Array | undefined;
  /** Told what the processor did that the chip answers with a HardFault. It throws, unless the handler is to run. */
  onHardFault(why: string): void;
  /** The stand-in has no drive of its own. `isCalled` says that the firmware asked for it, and so restarts first. */
  onBootDrive(isCalled: boolean): void;
}

function readFrom(view: DataView, offset: number, size: AccessSize): number {
  return size === 4
    ? view.getInt32(offset, true)
    : size === 2
      ? view.getUint16(offset, true)
      : view.getUint8(offset);
}

export class Chip implements ChipContext, SystemBus {
  readonly clock: Clock;
  readonly revision: Revision;
  readonly refuse: Refuse;
  readonly processor: Processor;
  readonly peripherals: Peripherals;
  /** How long the processor has run instructions. */
  busyNs = 0;
  private readonly systemControl: SystemControl;
  private readonly standIn: RomStandIn | undefined;
  private readonly rom: DataView;
  private readonly cacheRam = new DataView(new ArrayBuffer(CACHE_BYTES));
  private readonly alarms: Alarm[] = [];
  /** It runs nothing until a restart, or until the stand-in has had the time that the ROM takes. */
  private isStopped = false;
  /** It only asks a busy flash for its status, so nothing changes before the next alarm. */
  private isPollingFlash = false;
  /** When the present run of instructions began, and how long each of its cycles is. */
  private runStartNs = 0;
  private cycleNs = 0;

  constructor(private readonly parts: ChipParts) {
    ({ clock: this.clock, revision: this.revision, refuse: this.refuse } = parts);
    const processor = (this.processor = new Processor(parts.ram, this));
    const { clocks, flashInterface } = (this.peripherals = new Peripherals(this, parts));
    this.systemControl = new SystemControl(this, processor, () => clocks.systemHz);
    flashInterface.onBusy = () => (this.isPollingFlash = true);
    if (!parts.rom)
      this.standIn = new RomStandIn(this, processor, parts.flash, flashInterface, () =>
        parts.onBootDrive(true),
      );
    const rom = parts.rom ?? this.standIn!.image;
    this.rom = new DataView(rom.buffer, rom.byteOffset, ROM_BYTES);
    processor.registers[SP] = this.rom.getInt32(0, true);
    processor.nextPc = this.rom.getInt32(4, true) & ~1;
    if (this.standIn) this.bootLater(this.standIn);
  }

  get isInRom(): boolean {
    return this.processor.pc >>> 0 < ROM_BYTES;
  }

  /** It has something to do before the next alarm. */
  get isBusy(): boolean {
    const { processor } = this;
    return (
      !this.isStopped && (!(processor.isAsleep || this.isPollingFlash) || processor.nvic.mostUrgent() !== 0)
    );
  }

  createAlarm(ring: () => void): Alarm {
    const alarm = this.clock.createAlarm(ring);
    this.alarms.push(alarm);
    return alarm;
  }

  setInterrupt(irq: number, isRaised: boolean): void {
    this.processor.nvic.setLine(irq, isRaised);
  }

  stop(): void {
    this.isStopped = true;
    for (const alarm of this.alarms) alarm.cancel();
  }

  /** Runs for a while, but not beyond the instruction that reaches `limitNs`. Returns the time that it got to. */
  runUpTo(limitNs: number): number {
    const { processor } = this;
    const { isBusy } = this;
    this.isPollingFlash = false;
    if (!isBusy) return limitNs;
    this.runStartNs = this.clock.nanos;
    this.cycleNs = 1e9 / this.peripherals.clocks.systemHz;
    processor.cycles = 0;
    processor.cycleLimit =
      Math.min(Math.ceil((limitNs - this.runStartNs) / this.cycleNs), LONGEST_RUN_CYCLES) | 0;
    try {
      processor.takeInterrupt();
      runInstructions(processor);
    } catch (error) {
      if (!(error instanceof ProcessorFault)) throw error;
      this.parts.onHardFault(error.message);
      this.isStopped = !processor.takeHardFault();
    }
    this.busyNs += processor.cycles * this.cycleNs;
    return this.runStartNs + processor.cycles * this.cycleNs;
  }

  read(address: number, size: AccessSize): number {
    const { flashInterface, usb, sio } = this.peripherals;
    if (address < ROM_BYTES) return readFrom(this.rom, address, size);
    if (address >= Region.Flash && address < Region.FlashEnd) {
      const value = flashInterface.read(address, size);
      this.processor.cycles += flashInterface.stallCycles;
      return value;
    }
    if (address >>> 14 === Region.CacheRam >>> 14)
      return readFrom(this.cacheRam, address - Region.CacheRam, size);
    if (this.isUsbRam(address)) return usb.buffers.read(address - Region.UsbRam, size);
    this.beginAccess(address, APB_READ_CYCLES);
    const offset = address & 0xffc;
    const word =
      address >>> 12 === Region.SystemControl >>> 12
        ? this.systemControl.read(offset)
        : (address >>> 12 === Region.Sio >>> 12 ? sio : this.blockAt(address, "read")).read(offset);
    return size === 4 ? word : (word >>> (8 * (address & 3))) & (size === 2 ? 0xffff : 0xff);
  }

  write(address: number, size: AccessSize, value: number): void {
    const { usb, sio } = this.peripherals;
    if (address >>> 14 === Region.CacheRam >>> 14) {
      for (let i = 0; i < size; i++) this.cacheRam.setUint8(address - Region.CacheRam + i, value >> (8 * i));
      return;
    }
    // The ROM ignores a store, and TinyUSB makes one.
    if (address < ROM_BYTES) return;
    this.beginAccess(address, APB_WRITE_CYCLES);
    if (this.isUsbRam(address)) return usb.buffers.write(address - Region.UsbRam, size, value);
    // A register takes a narrow write as a word with the same value in every lane.
    const word = size === 4 ? value : Math.imul(value, size === 2 ? 0x00010001 : 0x01010101);
    if (address >>> 12 === Region.SystemControl >>> 12) this.systemControl.write(address & 0xffc, word);
    else if (address >>> 12 === Region.Sio >>> 12) sio.write(address & 0xffc, word);
    else this.blockAt(address, "wrote to").write(address & 0xffc, word, (address >> 12) & 3);
  }

  serveBreakpoint(code: number): boolean {
    const { processor } = this;
    if (!this.standIn || !this.isInRom) return false;
    this.beginAccess(0, 0);
    this.isPollingFlash = !this.standIn.call(code);
    if (this.isPollingFlash) processor.nextPc = processor.pc;
    return true;
  }

  private bootLater(standIn: RomStandIn): void {
    const { flash, isButtonHeld, onBootDrive } = this.parts;
    this.isStopped = true;
    const booted = this.createAlarm(() => {
      this.runStartNs = this.clock.nanos;
      if (flash.isBusy) booted.setAfter(1000 * ROM_START_US);
      else if (!isButtonHeld && standIn.boot()) this.isStopped = false;
      else onBootDrive(false);
    });
    booted.setAfter(1000 * ROM_START_US);
  }

  private isUsbRam(address: number): boolean {
    if (address < Region.UsbRam || address >= Region.UsbRam + USB_RAM_BYTES) return false;
    this.peripherals.checkUsable("USB's RAM", ResetBit.Usb);
    return true;
  }

  /** Brings the clock up to this instruction, and ends the run after it, since the access may raise an interrupt or set an alarm. */
  private beginAccess(address: number, apbCycles: number): void {
    const { processor } = this;
    if (address >= Region.Apb && address < Region.Ahb) processor.cycles += apbCycles;
    this.clock.nanos = this.runStartNs + processor.cycles * this.cycleNs;
    processor.cycleLimit = 0;
  }

  private blockAt(address: number, verb: string): Block {
    const block = this.peripherals.blockAt(address);
    if (!block)
      throw new ProcessorFault(`it ${verb} ${hex(address)}, where the model has no RAM and no register`);
    return block;
  }
}
