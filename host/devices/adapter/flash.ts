import type { Configuration } from "../../config/configuration";
import { catalogImage } from "../../toolchain/images/images";
import type { Link } from "../link";
import { greet } from "./connect";
import type { StoreOptions } from "./device";
import { install } from "./install";
import type { AdapterStatus } from "./status-types";

/** Installs a configuration and its price list on whichever board answers. */
export async function flash(
  configuration: Configuration,
  link: Link,
  options: StoreOptions = {},
): Promise<AdapterStatus> {
  const catalog = await catalogImage(configuration, options);
  return install(link, await greet(link), configuration, catalog, options);
}
