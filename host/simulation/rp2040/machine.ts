// Runs compiled code on an emulated RP2040 with no interpreter on it: its interrupts, its timer, and its
// UARTs and I2C on the simulated wires. The chip has a clock of its own, which is kept up with the wires'.
import { Simulator } from "rp2040js";
import { Base, Pll } from "../../../firmware/rp2040/registers";
import { demand } from "../demand";
import type { SimulatedWiring } from "../simulated-wiring";
import { ThumbMachine, UnstartedChip } from "../thumb-machine";
import { CHIP_START } from "../thumb-memory";
import { ChipPorts } from "./chip-ports";
import { IdlePolls } from "./idle-polls";
import type { ChipClock } from "./timed-uart";

const CYCLE_NS = 8;
/** The worker, the receiver and the sender. */
const NESTED_INTERRUPTS = 3;
/** A busy chip is brought up to date this often, which is sooner than any display answers. */
const BUSY_STEP_US = 50;
/** What Espruino takes over a call of machine code. */
const CALL_US = 200;
/** A call that interrupts keep out for this long would have set off the watchdog. */
const LONGEST_CALL_US = 5_000_000;
/** So that every simulation soon passes the end of the timer's 32 bits. */
const TIMER_AT_POWER_ON_US = 2 ** 32 - 300_000;

/** The library gives its clock only with a whole chip, whose reset would fill 16 MB of flash. */
let Clock: (new () => ChipClock) | undefined;

function createClock(): ChipClock {
  Clock ??= new Simulator().clock.constructor as new () => ChipClock;
  const clock = new Clock();
  clock.tick(TIMER_AT_POWER_ON_US * 1000);
  return clock;
}

/** As the SDK's start-up leaves the chip: 125 MHz, and the vector table in RAM. */
function createChip(clock: ChipClock, core: UnstartedChip["core"]): UnstartedChip {
  const chip = Object.assign(new UnstartedChip(clock), { core });
  const complain = (part: string, message: string): void => demand(false, `${part}: ${message}`);
  chip.logger = { debug: () => {}, info: () => {}, warn: complain, error: complain };
  chip.writeUint32(Base.PLL_SYS + Pll.FBDIV_INT, 125);
  chip.writeUint32(Base.PLL_SYS + Pll.PRIM, (6 << Pll.PRIM_POSTDIV1_LSB) | (2 << Pll.PRIM_POSTDIV2_LSB));
  chip.clkSys = chip.clkPeri = chip.pllSys.frequency;
  chip.pwm.reset();
  core.VTOR = CHIP_START;
  return chip;
}

export class Rp2040Machine extends ThumbMachine {
  private readonly clock = createClock();
  readonly chip = createChip(this.clock, this.processor);
  /** The chip's time less the wires'. */
  private readonly aheadUs: number;
  private readonly ports: ChipPorts;
  private readonly polls: IdlePolls;
  private nextTurn: { atUs: number; cancel(): void } | undefined;
  /** Starts a call from JavaScript, once no handler is running. */
  private beginCall: (() => void) | undefined;

  constructor(private readonly wiring: SimulatedWiring) {
    super();
    this.aheadUs = this.clock.micros - wiring.nowUs;
    this.memory.registers = this.chip;
    this.memory.allowInterrupts(NESTED_INTERRUPTS);
    this.ports = new ChipPorts(this.chip, this.clock, wiring, this.aheadUs);
    this.polls = new IdlePolls(this.chip, this.clock, () => this.ports.hasInput);
  }

  get hasInterrupts(): boolean {
    return this.processor.enabledInterrupts !== 0;
  }

  /** A byte has just arrived on a port, perhaps with the UART's error flags above it. */
  receive(port: number, entry: number): void {
    this.catchUp();
    this.ports.receive(port, entry);
    this.polls.resume();
    this.planTurn();
  }

  /** Before the interrupts are started a call takes no time. After that it takes its own, and theirs. */
  override call(image: Uint8Array, offset: number, values: number[]): number {
    this.catchUp();
    if (!this.hasInterrupts) return this.withInterruptsOff(() => super.call(image, offset, values));
    this.beginCall = () => this.enter(image, offset, values);
    const limitUs = this.wiring.nowUs + LONGEST_CALL_US;
    do {
      demand(this.wiring.nowUs < limitUs, "its interrupts left no time for the interpreter");
      this.wiring.run(CALL_US);
      this.catchUp();
    } while (this.beginCall || !this.isIdle);
    this.planTurn();
    return this.processor.registers[0] | 0;
  }

  /** As Espruino does while it writes to flash. The wires go on meanwhile. */
  blockInterrupts(forUs: number): void {
    this.catchUp();
    while (!this.isIdle) this.wiring.run(BUSY_STEP_US);
    this.withInterruptsOff(() => {
      this.wiring.run(forUs);
      this.catchUp();
    });
  }

  powerOff(): void {
    this.nextTurn?.cancel();
  }

  private withInterruptsOff<Result>(action: () => Result): Result {
    this.processor.PM = true;
    const result = action();
    this.processor.PM = false;
    this.processor.interruptsUpdated = true;
    this.planTurn();
    return result;
  }

  private catchUp(): void {
    const { clock, processor } = this;
    const endNs = (this.wiring.nowUs + this.aheadUs) * 1000;
    clock.tick(0);
    while (clock.nanos < endNs) {
      // The library leaves a vector's lowest bit in the program counter.
      if (processor.interruptsUpdated && processor.checkForInterrupts()) processor.PC &= ~1;
      if (!this.isIdle) clock.tick(this.step() * CYCLE_NS);
      else if (this.beginCall) {
        this.beginCall();
        this.beginCall = undefined;
      } else clock.tick(Math.min(clock.nanosToNextAlarm || Infinity, Math.max(endNs - clock.nanos, 1)));
    }
  }

  /** Has the scheduler come back when the chip next has something to do. */
  private planTurn(): void {
    const isBusy = !this.isIdle || this.processor.interruptsUpdated;
    const waitUs = isBusy ? BUSY_STEP_US : this.clock.nanosToNextAlarm / 1000 || Infinity;
    const atUs = this.clock.micros - this.aheadUs + Math.max(waitUs, 1);
    if (atUs >= (this.nextTurn?.atUs ?? Infinity)) return;
    this.nextTurn?.cancel();
    const cancel = this.wiring.scheduler.at(atUs, () => {
      this.nextTurn = undefined;
      this.catchUp();
      this.planTurn();
    });
    this.nextTurn = { atUs, cancel };
  }
}
