import { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import { manifestOf, writeSettingsSlot } from "../../toolchain/images/manifest";
import type { Link } from "../link";
import type { Device, ImageUpdate, StoreOptions } from "./device";
import { AdapterSession } from "./session";
import type { AdapterStatus } from "./status-types";

export interface InstallOptions extends StoreOptions {
  /** Runs when the board has been checked and the firmware built. If it throws, the board stays as it is. */
  beforeStoring?: () => Promise<void>;
}

/** Installs firmware, settings and a catalogue image, which may be "". Gives the status of what then runs. */
export async function install(
  link: Link,
  device: Device,
  configuration: Configuration,
  catalogImage: string,
  options: InstallOptions = {},
): Promise<AdapterStatus> {
  const { onWarning = () => {} } = options;
  await device.check(configuration);
  const update: ImageUpdate = [];
  update[Kind.Catalog] = Buffer.from(catalogImage, "latin1");
  update[Kind.Settings] = writeSettingsSlot(manifestOf(configuration), onWarning);
  update[Kind.Firmware] = await device.build(configuration, onWarning);
  await options.beforeStoring?.();
  await device.store(configuration, update, options);
  return (await AdapterSession.over(link, device)).status();
}
