// `push`, `status` and `monitor` reach an adapter through the service that has its port, if one does.
import { likelyAdapters, listCandidates } from "../devices/adapter/candidates";
import type { Controls } from "../service/control/client";
import { findService } from "../service/control/find";
import { withAdapter } from "./adapter-options";

export const PORT_OR_SERVICE =
  "an adapter's serial port, or a running service's configuration file or URL; default: the only one";

async function listUsbPaths(): Promise<string[]> {
  return likelyAdapters(await listCandidates()).map(({ path }) => path);
}

export async function withControls<Result>(
  port: string | undefined,
  via: string | undefined,
  use: (controls: Controls) => Promise<Result>,
): Promise<Result> {
  const service = via !== undefined && port === undefined ? undefined : await findService(port, listUsbPaths);
  return service ? use(service) : withAdapter(port, via, use);
}
