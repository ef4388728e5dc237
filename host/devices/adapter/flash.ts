import { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import type { Link } from "../serial/port";
import { catalogImage } from "../../toolchain/images/images";
import { manifestOf, writeSettingsSlot } from "../../toolchain/images/manifest";
import { greet } from "./connect";
import { AdapterSession } from "./session";
import { storeUpdate, type ImageUpdate, type StoreOptions } from "./slot-writer";
import type { AdapterStatus } from "./status-types";

/** Installs firmware, settings and catalogue, restarts the board, and gives the status of what then runs. */
export async function flash(
  configuration: Configuration,
  link: Link,
  options: StoreOptions = {},
): Promise<AdapterStatus> {
  const { onWarning = () => {} } = options;
  const update: ImageUpdate = [];
  update[Kind.Catalog] = Buffer.from(await catalogImage(configuration, options), "latin1");
  update[Kind.Settings] = writeSettingsSlot(manifestOf(configuration), onWarning);
  const device = await greet(link);
  await device.check(configuration);
  update[Kind.Firmware] = await device.build(configuration, onWarning);
  await storeUpdate(device, configuration, update, options);
  return (await AdapterSession.over(link, device)).status();
}
