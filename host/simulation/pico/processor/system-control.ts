// The processor's own registers: SysTick, the NVIC's, and the system control block. RP2040 Datasheet, 2.4.8.
import type { Alarm } from "../clock";
import { hex, type ChipContext } from "../context";
import { Exception } from "./nvic";
import type { Processor } from "./processor";

const enum Register {
  SYST_CSR = 0x010,
  SYST_RVR = 0x014,
  SYST_CVR = 0x018,
  NVIC_ISER = 0x100,
  NVIC_ICER = 0x180,
  NVIC_ISPR = 0x200,
  NVIC_ICPR = 0x280,
  NVIC_IPR0 = 0x400,
  NVIC_IPR7 = 0x41c,
  CPUID = 0xd00,
  ICSR = 0xd04,
  VTOR = 0xd08,
  AIRCR = 0xd0c,
  SCR = 0xd10,
  SHPR2 = 0xd1c,
  SHPR3 = 0xd20,
}

const SYST_ENABLE = 1;
const SYST_TICKINT = 2;
const SYST_CLKSOURCE = 4;
const SYST_COUNTFLAG = 1 << 16;
/** The bit that makes each exception pending. The bit below it takes that back. */
const ICSR_SET_BITS = [
  [1 << 28, Exception.PendSv],
  [1 << 26, Exception.SysTick],
];

/** A register of priorities holds those of four exceptions. Gives the first, or 0 for any other register. */
function firstExceptionOf(offset: number): number {
  if (offset >= Register.NVIC_IPR0 && offset <= Register.NVIC_IPR7)
    return Exception.FirstIrq + offset - Register.NVIC_IPR0;
  return offset === Register.SHPR2 ? 8 : offset === Register.SHPR3 ? 12 : 0;
}

export class SystemControl {
  private tickControl = 0;
  private reload = 0;
  /** SysTick had this count at that time. */
  private count = 0;
  private countedNs = 0;
  private sleepControl = 0;
  private readonly atZero: Alarm;

  constructor(
    private readonly chip: ChipContext,
    private readonly processor: Processor,
    private readonly systemHz: () => number,
  ) {
    this.atZero = chip.createAlarm(() => {
      this.tickControl |= SYST_COUNTFLAG;
      if (this.tickControl & SYST_TICKINT) processor.nvic.pendingSystem |= 1 << Exception.SysTick;
      this.countFrom(0);
    });
  }

  read(offset: number): number {
    const { nvic } = this.processor;
    const first = firstExceptionOf(offset);
    if (first)
      return nvic.priorities
        .subarray(first, first + 4)
        .reduce((word, level, i) => word | (level << (8 * i + 6)), 0);
    switch (offset) {
      case Register.SYST_CSR: {
        const control = this.tickControl;
        this.tickControl &= ~SYST_COUNTFLAG;
        return control;
      }
      case Register.SYST_RVR:
        return this.reload;
      case Register.SYST_CVR:
        return this.currentCount();
      case Register.NVIC_ISER:
      case Register.NVIC_ICER:
        return nvic.enabled;
      case Register.NVIC_ISPR:
      case Register.NVIC_ICPR:
        return nvic.pending;
      case Register.CPUID:
        return 0x410cc601;
      case Register.ICSR:
        return this.processor.runningException;
      case Register.VTOR:
        return this.processor.vectorTable;
      case Register.SCR:
        return this.sleepControl;
      default:
        return this.refuseRegister(offset);
    }
  }

  write(offset: number, value: number): void {
    const { nvic } = this.processor;
    const first = firstExceptionOf(offset);
    if (first) for (let i = 0; i < 4; i++) nvic.priorities[first + i] = (value >> (8 * i + 6)) & 3;
    else if (offset <= Register.SYST_CVR) this.writeSysTick(offset, value);
    else if (offset === Register.NVIC_ISER) nvic.enabled |= value;
    else if (offset === Register.NVIC_ICER) nvic.enabled &= ~value;
    else if (offset === Register.NVIC_ISPR) nvic.pending |= value;
    else if (offset === Register.NVIC_ICPR) nvic.clearPending(value);
    else if (offset === Register.SCR) this.sleepControl = value;
    else if (offset === Register.VTOR) {
      if (value & 0xff) this.chip.refuse(`the vector table at ${hex(value)} is not aligned to 256 bytes`);
      this.processor.vectorTable = value;
    } else if (offset === Register.ICSR)
      for (const [bit, exception] of ICSR_SET_BITS) {
        if (value & bit) nvic.pendingSystem |= 1 << exception;
        if (value & (bit >> 1)) nvic.pendingSystem &= ~(1 << exception);
      }
    else if (offset === Register.AIRCR)
      this.chip.refuse("SYSRESETREQ resets only the processor: the watchdog restarts the chip");
    else this.refuseRegister(offset);
  }

  private get countNs(): number {
    return this.tickControl & SYST_CLKSOURCE ? 1e9 / this.systemHz() : 1000;
  }

  private currentCount(): number {
    if (!(this.tickControl & SYST_ENABLE)) return this.count;
    const left = this.count - Math.floor((this.chip.clock.nanos - this.countedNs) / this.countNs);
    return left >= 0 ? left : this.reload === 0 ? 0 : this.reload - ((-left - 1) % (this.reload + 1));
  }

  private writeSysTick(offset: number, value: number): void {
    const count = offset === Register.SYST_CVR ? 0 : this.currentCount();
    if (offset === Register.SYST_CSR) this.tickControl = (this.tickControl & SYST_COUNTFLAG) | (value & 7);
    else if (offset === Register.SYST_RVR) this.reload = value & 0xffffff;
    else this.tickControl &= ~SYST_COUNTFLAG;
    this.countFrom(count);
  }

  private countFrom(count: number): void {
    this.count = count;
    this.countedNs = this.chip.clock.nanos;
    if (this.tickControl & SYST_ENABLE && count + this.reload > 0)
      this.atZero.setAfter((count || this.reload + 1) * this.countNs);
    else this.atZero.cancel();
  }

  private refuseRegister(offset: number): never {
    return this.chip.refuse(`the model lacks the processor's register ${hex(0xe000e000 + offset)}`);
  }
}
