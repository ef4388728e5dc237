// The bridge as a service: it runs until told to stop, and says when a device goes or comes back.
import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "../../config/configuration";
import { nameOf } from "../../config/problems";
import { imagesOf, type Warn } from "../../toolchain/images/images";
import { openDevices, type Devices, type Drivers } from "./devices";
import { displayFailure } from "./display-failure";
import { HostBridge } from "./host-bridge";

const POLL_MS = 100;

export interface ServeOptions extends Drivers {
  stop: AbortSignal;
  warn: Warn;
  /** Told of the start, and of each device that works again. */
  inform: (text: string) => void;
}

/** By the name of the setting. A lost port explains its display's silence. */
function troublesOf(configuration: Configuration, devices: Devices, bridge: HostBridge): Map<string, string> {
  const troubles = new Map<string, string>();
  for (const { index, pacer } of bridge.outputs) {
    const failure = displayFailure(configuration, index, pacer.health);
    if (failure) troubles.set(nameOf(["displays", index]), failure.message);
  }
  for (const { configured, loss } of devices.ports)
    if (loss) troubles.set(nameOf(configured.path), loss.message);
  return troubles;
}

function describe({ ports, bus }: Configuration): string {
  const devices = ports.map(({ path, name }) => `${nameOf(path)} on ${name}`);
  return [...devices, ...(bus ? [`I2C on ${bus.name}`] : [])].join(", ");
}

export async function serve(configuration: Configuration, options: ServeOptions): Promise<void> {
  const { stop, warn, inform } = options;
  const images = await imagesOf(configuration, warn);
  const devices = await openDevices(configuration, options);
  const bridge = new HostBridge(configuration, devices, images);
  inform(`Running: ${describe(configuration)}.`);
  let known = new Map<string, string>();
  while (!stop.aborted) {
    bridge.correctClock(new Date());
    const troubles = troublesOf(configuration, devices, bridge);
    for (const [name, text] of troubles) if (!known.has(name)) warn(`${name}: ${text}`);
    for (const name of known.keys()) if (!troubles.has(name)) inform(`${name} is back.`);
    known = troubles;
    await sleep(POLL_MS);
  }
  await bridge.close();
}
