// The pins from inside: their pads, functions, overrides and interrupts. RP2040 Datasheet, 2.19.
import type { ChipContext } from "../context";
import { PIN_COUNT, type Header } from "../header";
import { Block } from "./block";

export const enum PinFunction {
  Uart = 2,
  I2c = 3,
  Sio = 5,
  None = 31,
}

const enum Register {
  GPIO0_CTRL = 0x004,
  INTR0 = 0x0f0,
  PROC0_INTE0 = 0x100,
  PROC0_INTF0 = 0x110,
  PROC0_INTS0 = 0x120,
}
/** Where each override lies in a pin's CTRL. */
const OUTOVER = 8;
const OEOVER = 12;
const INOVER = 16;
const STATUS_INFROMPAD = 1 << 17;
const STATUS_INTOPERI = 1 << 19;
/** A pin has four bits in the interrupts' registers. */
const enum PinEvent {
  Low = 1,
  High = 2,
  Fell = 4,
  Rose = 8,
}
const IO_IRQ_BANK0 = 13;

const PAD_PULL_UP = 1 << 3;
const PAD_INPUT_ENABLE = 1 << 6;
const PAD_OUTPUT_DISABLE = 1 << 7;
/** Its input is enabled, and it is pulled down. */
const PAD_AT_RESET = 0x56;

function forEveryPin(first: number, step: number, value: number): Record<number, number> {
  return Object.fromEntries(Array.from({ length: PIN_COUNT }, (_, pin) => [first + step * pin, value]));
}

class Pads extends Block {
  constructor(
    chip: ChipContext,
    private readonly gpio: Gpio,
  ) {
    super(chip, forEveryPin(4, 4, PAD_AT_RESET));
  }

  of(pin: number): number {
    return this.stored(4 + 4 * pin);
  }

  override reset(): void {
    super.reset();
    this.gpio.updateAll();
  }

  protected override afterWrite(offset: number): void {
    if (offset >= 4 && offset <= 4 * PIN_COUNT) this.gpio.update(offset / 4 - 1);
  }
}

export class Gpio extends Block {
  readonly pads: Pads;
  /** These three have a bit for each pin. The inputs are as the peripherals see them, after INOVER. */
  inputs = 0;
  private sioLevels = 0;
  private sioEnables = 0;
  /** Told when a pin's input or function may have changed. */
  onChange: (pin: number) => void = () => {};
  /** Told when the level that is put on a pin from outside changes. */
  onSignal: (pin: number) => void = () => {};
  private readonly events = new Int32Array(4);

  constructor(
    chip: ChipContext,
    private readonly header: Header,
  ) {
    super(chip, forEveryPin(Register.GPIO0_CTRL, 8, PinFunction.None));
    this.pads = new Pads(chip, this);
    header.onInput = (pin) => {
      this.onSignal(pin);
      this.updateInput(pin);
    };
    this.reset();
  }

  functionOf(pin: number): PinFunction {
    return this.stored(Register.GPIO0_CTRL + 8 * pin) & 31;
  }

  isHigh(pin: number): boolean {
    return (this.inputs & (1 << pin)) !== 0;
  }

  isPulledUp(pin: number): boolean {
    return (this.pads.of(pin) & PAD_PULL_UP) !== 0;
  }

  /** Whether that peripheral's signals get through the pin as they are, or else with only its output inverted. */
  carries(pin: number, use: PinFunction, isInverted = false): boolean {
    const pad = this.pads.of(pin) & (PAD_INPUT_ENABLE | PAD_OUTPUT_DISABLE);
    return (
      this.stored(Register.GPIO0_CTRL + 8 * pin) === (use | (Number(isInverted) << OUTOVER)) &&
      pad === PAD_INPUT_ENABLE
    );
  }

  /** The one among `pins` that selects a peripheral's input, if any does. */
  inputPin(pins: readonly number[], use: PinFunction, input: string): number | undefined {
    let found: number | undefined;
    for (const pin of pins) {
      if (this.functionOf(pin) !== use) continue;
      if (found !== undefined)
        this.chip.refuse(`GP${found} and GP${pin} both select ${input}, and the chip ORs them`);
      found = pin;
    }
    return found;
  }

  setFromSio(levels: number, enables: number): void {
    const changed = (levels ^ this.sioLevels) | (enables ^ this.sioEnables);
    this.sioLevels = levels;
    this.sioEnables = enables;
    for (let pin = 0; pin < PIN_COUNT; pin++) if (changed & (1 << pin)) this.update(pin);
  }

  update(pin: number): void {
    const use = this.functionOf(pin);
    const isSio = use === PinFunction.Sio;
    // A UART's TX is the first of each four pins, and rests high.
    const isTx = use === PinFunction.Uart && pin % 4 === 0;
    const isDriven = this.overridden(pin, OEOVER, isSio ? (this.sioEnables & (1 << pin)) !== 0 : isTx);
    const level = this.overridden(pin, OUTOVER, isSio ? (this.sioLevels & (1 << pin)) !== 0 : isTx);
    this.header.setOutput(pin, isDriven && !(this.pads.of(pin) & PAD_OUTPUT_DISABLE) ? level : undefined);
    this.updateInput(pin);
  }

  updateAll(): void {
    for (let pin = 0; pin < PIN_COUNT; pin++) this.update(pin);
  }

  override read(offset: number): number {
    if (offset < Register.INTR0 && !(offset & 4))
      return (
        (this.padLevel(offset >> 3) ? STATUS_INFROMPAD : 0) | (this.isHigh(offset >> 3) ? STATUS_INTOPERI : 0)
      );
    if (offset >> 4 === Register.INTR0 >> 4) return this.events[(offset >> 2) & 3];
    return offset >> 4 === Register.PROC0_INTS0 >> 4 ? this.status((offset >> 2) & 3) : super.read(offset);
  }

  override reset(): void {
    super.reset();
    this.events.fill(0);
    this.updateAll();
  }

  protected override afterWrite(offset: number, bits: number): void {
    if (offset < Register.INTR0) return this.update(offset >> 3);
    // Only the edges are latched, so only they can be cleared.
    if (offset >> 4 === Register.INTR0 >> 4) this.events[(offset >> 2) & 3] &= ~(bits & 0xcccccccc);
    this.raiseInterrupt();
  }

  private overridden(pin: number, field: number, value: boolean): boolean {
    const override = (this.stored(Register.GPIO0_CTRL + 8 * pin) >> field) & 3;
    return override < 2 ? value !== (override === 1) : override === 3;
  }

  private padLevel(pin: number): boolean {
    const level = this.header.outputs[pin] ?? this.header.inputs[pin] ?? this.isPulledUp(pin);
    return level && (this.pads.of(pin) & PAD_INPUT_ENABLE) !== 0;
  }

  private updateInput(pin: number): void {
    const isHigh = this.overridden(pin, INOVER, this.padLevel(pin));
    const edge = isHigh === this.isHigh(pin) ? 0 : isHigh ? PinEvent.Rose : PinEvent.Fell;
    const shift = 4 * (pin & 7);
    this.inputs = isHigh ? this.inputs | (1 << pin) : this.inputs & ~(1 << pin);
    this.events[pin >> 3] &= ~((PinEvent.Low | PinEvent.High) << shift);
    this.events[pin >> 3] |= (edge | (isHigh ? PinEvent.High : PinEvent.Low)) << shift;
    this.raiseInterrupt();
    this.onChange(pin);
  }

  private status(word: number): number {
    const enabled = this.stored(Register.PROC0_INTE0 + 4 * word);
    return (this.events[word] & enabled) | this.stored(Register.PROC0_INTF0 + 4 * word);
  }

  private raiseInterrupt(): void {
    this.chip.setInterrupt(
      IO_IRQ_BANK0,
      (this.status(0) | this.status(1) | this.status(2) | this.status(3)) !== 0,
    );
  }
}
