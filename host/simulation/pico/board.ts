// A Raspberry Pi Pico from power-on. It throws where a real one would hang or misbehave, or a computer would refuse it.
import { misuse } from "../demand";
import { RestartReason, type KeptRegisters } from "./blocks/watchdog";
import { Cables } from "./cables";
import { Chip } from "./chip";
import { Clock, type Alarm } from "./clock";
import { hex, type Revision } from "./context";
import { FlashChip } from "./flash/flash-chip";
import { flashOf } from "./flash/uf2";
import { Header, type PinChange } from "./header";
import { I2cBus } from "./i2c-bus";
import { noise } from "./noise";
import { RAM_BYTES } from "./processor/processor";
import { BOOT_DRIVE_DELAY_US } from "./rom-stand-in";
import type { SerialLine } from "./serial-line";
import { copyToDrive } from "./usb/boot-drive";
import { UsbHost } from "./usb/host";
import type { System } from "./usb/systems";

export interface BoardOptions {
  /** The flash's contents. It is blank by default. */
  flash?: ArrayLike<number>;
  /** The computer on the USB cable, Windows by default, or false for a power supply. */
  usb?: System | false;
  /** The real boot ROM's 16 KB. Without it a stand-in boots the chip. */
  rom?: Uint8Array;
  /** B1 by default. With a real ROM, give that ROM's. */
  revision?: Revision;
  /** What the crystal needs to start: 1 ms by default. */
  crystalStartUs?: number;
  /** The timer's first count, for passing the end of its 32 bits soon. */
  timerStartUs?: number;
}

const LED_PIN = 25;
const VBUS_PIN = 24;
const BOOT_DRIVE = { vendor: 0x2e8a, product: 3 };
const AT_POWER_ON: KeptRegisters = { reason: RestartReason.PowerOn, scratch: [] };
const UNTIL_STEP_US = 200;

/** Memory is not zero at power-on. */
let ramAtPowerOn: Uint8Array | undefined;

export class PicoBoard {
  readonly clock = new Clock();
  readonly header = new Header(this.clock);
  readonly flash: FlashChip;
  readonly cables = new Cables(this.clock, this.header);
  /** The cables on each UART's first pins: GP0 and GP1, and GP4 and GP5. */
  readonly uart: readonly SerialLine[] = [this.cables.add(0, 1), this.cables.add(4, 5)];
  readonly i2c: readonly I2cBus[] = [new I2cBus(), new I2cBus()];
  readonly usb: UsbHost;
  /** Each change of the pin that lights the LED. */
  readonly led: readonly PinChange[] = this.header.record(LED_PIN);
  /** How often the chip has restarted itself. */
  restarts = 0;
  /** If this is set, a HardFault runs the firmware's handler and is listed in `hardFaults`. Otherwise it throws. */
  takesHardFaults = false;
  readonly hardFaults: string[] = [];
  chip!: Chip;
  private isAtStandInDrive = false;
  private earlierBusyNs = 0;
  private restartAction = (): void => {};
  private readonly restartDue: Alarm = this.clock.createAlarm(() => this.restartAction());

  constructor(private readonly options: BoardOptions = {}) {
    const { flash, usb = "windows" } = options;
    this.flash = new FlashChip(this.clock, flash);
    this.usb = new UsbHost(this.clock, usb || "windows", this.refuse, (isDone) => this.until(isDone));
    if (!usb) this.usb.unplug();
    this.header.drive(VBUS_PIN, true);
    this.powerCycle();
  }

  get nowUs(): number {
    return this.clock.micros;
  }

  /** How long the processor has run instructions, and not slept or waited for the flash. */
  get busyUs(): number {
    return (this.earlierBusyNs + this.chip.busyNs) / 1000;
  }

  /** The boot ROM offers its drive. */
  get isInBootsel(): boolean {
    const { device } = this.usb;
    return (
      this.isAtStandInDrive || (device?.vendor === BOOT_DRIVE.vendor && device.product === BOOT_DRIVE.product)
    );
  }

  readonly refuse = (why: string): never => {
    throw misuse(`${why} (PC ${hex(this.chip.processor.pc)}, ${Math.round(this.nowUs)} us)`);
  };

  run(forUs: number): void {
    const { clock } = this;
    for (const endNs = clock.nanos + 1000 * forUs; clock.nanos < endNs;)
      clock.advanceTo(this.chip.runUpTo(Math.min(endNs, clock.nextAlarmNs)));
  }

  until(isDone: () => unknown, limitUs = 10e6): void {
    for (const endUs = this.nowUs + limitUs; !isDone(); this.run(UNTIL_STEP_US))
      if (this.nowUs > endUs) this.refuse("the board did not answer in time");
  }

  /** Cuts the power and gives it back. A flash write that is under way is torn, in a way that the seed chooses. */
  powerCycle({ holdsBootsel = false, seed = 0 } = {}): void {
    this.flash.cutPower(seed);
    this.start((ramAtPowerOn ??= noise(RAM_BYTES, 0)).slice(), AT_POWER_ON, holdsBootsel);
  }

  /** Waits for the boot ROM's drive, copies a UF2 file to it, and waits for the restart. */
  drop(uf2: Uint8Array): void {
    this.until(() => this.isInBootsel);
    const { restarts } = this;
    if (this.options.rom) copyToDrive(this.usb.pipes[0], uf2, (isDone) => this.until(isDone));
    else {
      this.flash.bytes.set(flashOf(uf2, this.flash.bytes));
      this.restart({ ...AT_POWER_ON, reason: RestartReason.Timeout }, 0);
    }
    this.until(() => this.restarts > restarts);
  }

  /** The chip is replaced between two instructions, so this waits for an alarm. */
  private restart(kept: KeptRegisters, delayUs: number, holdsBootsel = false): void {
    this.restartAction = () => {
      this.restarts++;
      this.start(this.chip.processor.ram, kept, holdsBootsel);
    };
    this.restartDue.setAfter(1000 * delayUs);
  }

  private start(ram: Uint8Array, kept: KeptRegisters, isButtonHeld: boolean): void {
    const { rom, revision = "B1", crystalStartUs = 1000, timerStartUs = 0 } = this.options;
    const { clock, header, flash, cables, refuse } = this;
    const earlier = this.chip as Chip | undefined;
    earlier?.stop();
    this.earlierBusyNs += earlier?.busyNs ?? 0;
    this.restartDue.cancel();
    this.isAtStandInDrive = false;
    this.chip = new Chip({
      ...{ clock, header, flash, cables, buses: this.i2c, ram, rom, refuse },
      ...{ revision, crystalStartUs, timerStartUs, isButtonHeld, kept },
      onRestart: (registers) => this.restart(registers, 0),
      onHardFault: (why) => (this.takesHardFaults ? this.hardFaults.push(why) : refuse(why)),
      onBootDrive: (isCalled) => {
        if (!isCalled) this.isAtStandInDrive = true;
        else if (this.chip.peripherals.watchdog.tickNs === Infinity)
          refuse("the ROM's UB was called, and the watchdog has no tick");
        else this.restart(AT_POWER_ON, BOOT_DRIVE_DELAY_US, true);
      },
    });
    this.usb.connect(this.chip.peripherals.usb);
  }
}
