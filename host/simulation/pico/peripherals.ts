// The chip's blocks, joined to each other and laid out at their addresses: section 2.2 of the RP2040 Datasheet.
import { Block } from "./blocks/block";
import { Clocks } from "./blocks/clocks";
import { Gpio } from "./blocks/gpio";
import { I2c } from "./blocks/i2c";
import { ResetBit, Resets } from "./blocks/resets";
import { Sio } from "./blocks/sio";
import { Timer } from "./blocks/timer";
import { Uart, type SerialCables } from "./blocks/uart";
import { Watchdog, type KeptRegisters } from "./blocks/watchdog";
import type { ChipContext } from "./context";
import type { FlashChip } from "./flash/flash-chip";
import { FlashInterface } from "./flash/flash-interface";
import type { Header } from "./header";
import type { I2cBus } from "./i2c-bus";
import { UsbController } from "./usb/controller";

/** What the board gives each start of its chip. */
export interface Surroundings {
  readonly header: Header;
  readonly flash: FlashChip;
  readonly cables: SerialCables;
  readonly buses: readonly I2cBus[];
  readonly crystalStartUs: number;
  readonly timerStartUs: number;
  readonly isButtonHeld: boolean;
  readonly kept: KeptRegisters;
  onRestart(kept: KeptRegisters): void;
}

export interface MappedBlock {
  readonly name: string;
  readonly block: Block;
  /** 0 for a block that the reset controller does not hold. */
  readonly resetBit: number;
}

const USB_HZ = 48e6;
/** Erratum RP2040-E16: USB's status can be missed unless clk_sys is this much faster. */
const SYSTEM_OVER_USB = 1.1;
const CHIP_ID = 0x00002927;
const PLATFORM_IS_SILICON = 2;
const ADC_READY = 1 << 8;

export class Peripherals {
  readonly clocks: Clocks;
  readonly flashInterface: FlashInterface;
  readonly sio: Sio;
  readonly usb: UsbController;
  readonly watchdog: Watchdog;
  private readonly resets: Resets;
  /** By the address over 0x4000, since a block's aliases follow it. */
  private readonly blocks = new Map<number, MappedBlock>();

  constructor(
    private readonly chip: ChipContext,
    {
      header,
      flash,
      cables,
      buses,
      crystalStartUs,
      timerStartUs,
      isButtonHeld,
      kept,
      onRestart,
    }: Surroundings,
  ) {
    const clocks = (this.clocks = new Clocks(chip, crystalStartUs, () => {
      this.flashInterface.judgeReadMode();
      this.watchdog.updateTick();
    }));
    const systemHz = (): number => clocks.systemHz;
    const gpio = new Gpio(chip, header);
    const timer = new Timer(chip, timerStartUs);
    const powerStates = new Block(chip);
    const uarts = [0, 1].map((unit) => new Uart(chip, unit, clocks, gpio, cables));
    const [i2c0, i2c1] = buses.map((bus, unit) => new I2c(chip, unit, clocks, gpio, bus));
    gpio.onChange = (pin) => pin % 4 === 1 && uarts.forEach((uart) => uart.followInput());
    gpio.onSignal = (pin) => uarts.forEach((uart) => uart.checkInputPins(pin));
    this.sio = new Sio(chip, gpio, isButtonHeld);
    this.usb = new UsbController(chip, systemHz);
    this.flashInterface = new FlashInterface(chip, flash, systemHz);
    this.watchdog = new Watchdog(chip, clocks, powerStates, kept, {
      onTickChange: () => timer.setTick(this.watchdog.tickNs),
      onRestart,
    });
    this.resets = new Resets(chip, clocks, (bits) => {
      for (const { block, resetBit } of this.blocks.values()) if (bits & resetBit) block.reset();
    });
    const identity = { 0: CHIP_ID | ((chip.revision === "B2" ? 2 : 1) << 28), 4: PLATFORM_IS_SILICON };
    const layout: [number, string, Block, ResetBit?][] = [
      [0x14000000, "XIP_CTRL", this.flashInterface.cacheControl],
      [0x18000000, "SSI", this.flashInterface.ssi],
      [0x40000000, "SYSINFO", new Block(chip, identity), ResetBit.SystemInformation],
      [0x40004000, "SYSCFG", new Block(chip), ResetBit.SystemConfiguration],
      [0x40008000, "CLOCKS", clocks],
      [0x4000c000, "RESETS", this.resets],
      [0x40010000, "PSM", powerStates],
      [0x40014000, "IO_BANK0", gpio, ResetBit.Io],
      [0x40018000, "IO_QSPI", this.flashInterface.pins, ResetBit.FlashIo],
      [0x4001c000, "PADS_BANK0", gpio.pads, ResetBit.Pads],
      [0x40020000, "PADS_QSPI", new Block(chip), ResetBit.FlashPads],
      [0x40024000, "XOSC", clocks.crystal],
      [0x40028000, "PLL_SYS", clocks.systemPll, ResetBit.SystemPll],
      [0x4002c000, "PLL_USB", clocks.usbPll, ResetBit.UsbPll],
      [0x40030000, "BUSCTRL", new Block(chip), ResetBit.BusControl],
      [0x40034000, "UART0", uarts[0], ResetBit.Uart0],
      [0x40038000, "UART1", uarts[1], ResetBit.Uart1],
      [0x40044000, "I2C0", i2c0, ResetBit.I2c0],
      [0x40048000, "I2C1", i2c1, ResetBit.I2c1],
      [0x4004c000, "ADC", new Block(chip, { 0: ADC_READY }), ResetBit.Adc],
      [0x40054000, "TIMER", timer, ResetBit.Timer],
      [0x40058000, "WATCHDOG", this.watchdog],
      [0x40060000, "ROSC", new Block(chip)],
      [0x40064000, "VREG_AND_CHIP_RESET", new Block(chip)],
      [0x4006c000, "TBMAN", new Block(chip, { 0: 1 }), ResetBit.TestBench],
      [0x50110000, "USB", this.usb, ResetBit.Usb],
    ];
    for (const [address, name, block, resetBit = 0] of layout)
      this.blocks.set(address >>> 14, { name, block, resetBit });
  }

  /** The block at an address, if it can be used now. */
  blockAt(address: number): Block | undefined {
    const mapped = this.blocks.get(address >>> 14);
    if (mapped?.resetBit) this.checkUsable(mapped.name, mapped.resetBit);
    return mapped?.block;
  }

  checkUsable(name: string, resetBit: ResetBit): void {
    const { chip, clocks } = this;
    if (chip.isInRom) return;
    if (!(this.resets.done & resetBit)) chip.refuse(`${name} was used while it is in reset, or has no clock`);
    if (resetBit === ResetBit.Timer && !(this.watchdog.tickNs === 1000 && clocks.isReferenceExact))
      chip.refuse("the timer was used, and its tick is not 1 us from the crystal");
    if (resetBit !== ResetBit.Usb) return;
    if (clocks.usbHz !== USB_HZ) chip.refuse("USB was used, and its clock is not 48 MHz");
    if (clocks.systemHz < SYSTEM_OVER_USB * USB_HZ)
      chip.refuse("USB was used, and clk_sys is too slow (erratum RP2040-E16)");
  }
}
