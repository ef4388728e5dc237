// The adapter's core on this computer's ports, in real time.
import { missInput } from "../../firmware/adapter";
import type { Channel } from "../../shared/output/channel";
import { setClocks } from "../../shared/clocks";
import type { Configuration } from "../config/configuration";
import { planAdapter } from "../plan/adapter";
import type { Images } from "../store/images";
import { realTimeUs, secondsSinceMidnight, waitUntil } from "./clock";
import { closeDevices, type Devices } from "./devices";
import { allowForAdapter, awaitLastByte } from "./line-slack";
import { NodeAdapter } from "./node-adapter";

const WIND_DOWN_LIMIT_US = 10_000_000;
const CLOCK_TOLERANCE_SECONDS = 2;

export class HostBridge {
  readonly node: NodeAdapter;

  /** Takes the devices over. The first paint starts once the caller yields. */
  constructor(
    configuration: Configuration,
    private readonly devices: Devices,
    images: Images,
  ) {
    this.node = new NodeAdapter(planAdapter(configuration), {
      nowUs: realTimeUs,
      after: (delayUs, action) => {
        // The core reads the clock again, so a timer that is early does no harm.
        const timer = setTimeout(action, Math.ceil(delayUs / 1000));
        return () => clearTimeout(timer);
      },
      write: (line, bytes) => this.write(line, bytes),
      transfer: (address, bytes) => devices.bus!.transfer(address, bytes),
    });
    this.node.attachImages(images);
    devices.ports.forEach((port, line) => {
      port.onData = (bytes) => this.node.hear(line, bytes);
      port.onChange = () => this.followPort(line);
    });
  }

  get channels(): readonly Channel[] {
    return this.node.adapter.bridge.channels;
  }

  /** Leaves a clock alone that is nearly right, so that it never steps back and forth. */
  correctClock(time: Date): void {
    const { stage } = this.node.adapter.bridge;
    const seconds = secondsSinceMidnight(time);
    if (stage.clockSeconds < 0 || Math.abs(stage.clockSeconds - seconds) > CLOCK_TOLERANCE_SECONDS)
      setClocks(this.node.adapter.bridge, seconds);
  }

  /** Leaves no display in the middle of a command. */
  async close(): Promise<void> {
    const { node, channels } = this;
    node.windDown();
    await waitUntil(
      () => !node.isWriting && channels.every(({ pacer }) => pacer.sent === 0),
      WIND_DOWN_LIMIT_US,
    );
    node.stop();
    await this.drain();
    await closeDevices(this.devices);
  }

  async drain(): Promise<void> {
    await Promise.all(this.channels.map(({ pacer }) => awaitLastByte(pacer, this.node.nowUs)));
    await Promise.all(this.devices.ports.map((port) => port.drain()));
  }

  private channelOn(line: number): Channel | undefined {
    return this.channels[this.node.adapter.plan.routes.indexOf(line)];
  }

  private async write(line: number, bytes: Uint8Array): Promise<void> {
    const timing = this.channelOn(line)?.pacer.timing;
    await this.devices.ports[line].write(bytes);
    if (timing) await allowForAdapter(timing, bytes.length);
  }

  private followPort(line: number): void {
    const channel = this.channelOn(line);
    if (this.devices.ports[line].loss) missInput(this.node.adapter, line);
    else if (channel) this.node.restart(channel);
    this.node.wake();
  }
}
