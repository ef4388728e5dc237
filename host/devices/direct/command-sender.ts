// Single commands to a display wired to this computer, at the pace and with the retries of a paint.
import { CLOCK_WRAP_US } from "../../../shared/base/arithmetic";
import {
  ATTEMPTS,
  createPacer,
  Health,
  loadFrame,
  markSent,
  markTransferred,
  pace,
  SEND,
  takeReply,
  type Pacer,
} from "../../../shared/output/pacer";
import type { Configuration } from "../../config/configuration";
import type { ResolvedDisplay } from "../../config/display";
import { planCore } from "../../toolchain/plan/core";
import { realTimeUs, waitUs } from "../runtime/clock";
import { checkRunnable, type Drivers } from "../runtime/devices";
import { displayFailure } from "../runtime/display-failure";
import { I2cBus } from "../runtime/i2c-bus";
import { allowForUsbCable, awaitLastByte } from "../runtime/port-slack";
import { Port } from "../serial/port";
import { configureTarget, requirePort, type DirectTarget } from "./target";
import { parseReply } from "../../../shared/output/reply";
import type { Delivery, Sender } from "../../displays/common/sender";

/** A command may write the display's stored settings before it is answered. */
const LEAST_REPLY_TIMEOUT_US = 1_000_000;

function nowUs(): number {
  return Math.floor(realTimeUs()) % CLOCK_WRAP_US;
}

function pacerFor(configuration: Configuration): Pacer {
  const { timing } = planCore(configuration).bridge.outputs[0];
  if (timing.replyTimeoutUs > 0)
    timing.replyTimeoutUs = Math.max(timing.replyTimeoutUs, LEAST_REPLY_TIMEOUT_US);
  return createPacer(timing, nowUs());
}

export class CommandSender implements Sender {
  private pacer: Pacer;

  private constructor(
    private configuration: Configuration,
    private readonly device: Port | I2cBus,
  ) {
    this.pacer = pacerFor(configuration);
  }

  /** Closes the device again, once all has left. */
  static async using<Result>(
    configuration: Configuration,
    use: (sender: CommandSender) => Promise<Result>,
    drivers: Drivers = {},
  ): Promise<Result> {
    checkRunnable(requirePort(configuration));
    const { bus, ports } = configuration;
    const device = await (bus
      ? I2cBus.open(bus.name, drivers.i2c)
      : Port.open(ports[0].name, ports[0], drivers.binding));
    try {
      const sender = new CommandSender(configuration, device);
      const result = await use(sender);
      await sender.drain();
      return result;
    } finally {
      await device.close();
    }
  }

  get display(): ResolvedDisplay {
    return this.configuration.displays[0];
  }

  get path(): string {
    return this.device.path;
  }

  async send(bytes: Uint8Array, { answered = false, once = false }: Delivery = {}): Promise<boolean> {
    const { pacer, device } = this;
    pacer.health = Health.Unconfirmed;
    loadFrame(pacer, bytes.length, answered ? bytes.length : 0, 0);
    if (once) pacer.attempts = ATTEMPTS;
    if (device instanceof Port) device.discardInput();
    while (pacer.length > 0) {
      const delayUs = pace(pacer, nowUs());
      if (delayUs === SEND) await this.write(bytes.subarray(pacer.sent, pacer.sent + pacer.count));
      else await (pacer.awaiting ? this.receiveReply(delayUs) : waitUs(delayUs));
    }
    const failure = displayFailure(this.configuration, 0, pacer.health);
    if (failure) throw failure;
    return pacer.health !== Health.Unconfirmed;
  }

  /** A display on a bus says nothing. */
  async read(lengthOf: (input: Buffer) => number, timeoutMs: number): Promise<Buffer | undefined> {
    return this.device instanceof Port ? this.device.read(lengthOf, timeoutMs) : undefined;
  }

  async setBaud(baud: number): Promise<void> {
    await this.drain();
    if (this.device instanceof Port) await this.device.setBaud(baud);
    await this.retarget({ ...this.display.settings, baud });
  }

  /** Goes on with other settings, on the same open port. */
  async retarget(target: DirectTarget): Promise<void> {
    await this.drain();
    this.configuration = configureTarget(target);
    this.pacer = pacerFor(this.configuration);
  }

  async pause(durationUs: number): Promise<void> {
    await this.drain();
    await waitUs(durationUs);
  }

  async drain(): Promise<void> {
    await awaitLastByte(this.pacer, nowUs());
    if (this.device instanceof Port) await this.device.drain();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    const { pacer, device } = this;
    if (device instanceof I2cBus) {
      const acknowledged = await device.transfer(this.display.address!, bytes);
      return markTransferred(pacer, nowUs(), acknowledged);
    }
    await device.write(bytes);
    await allowForUsbCable(pacer.timing, bytes.length);
    markSent(pacer, nowUs());
  }

  private async receiveReply(delayUs: number): Promise<void> {
    const reply = await this.read((input) => Math.min(input.length, 1), delayUs / 1000);
    if (reply) takeReply(this.pacer, parseReply(reply[0]), nowUs());
  }
}
