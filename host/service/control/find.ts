// Finds the running service that a command is meant for.
import { statSync } from "node:fs";
import { PolebridgeError } from "../../support/errors";
import { keyOfFile } from "../../support/real-name";
import { ServiceClient } from "./client";
import { listEntries, socketOf } from "./directory";
import type { ServiceIdentity } from "./listener";

export interface RunningService extends ServiceIdentity {
  client: ServiceClient;
}

function isConfiguration(name: string): boolean {
  return /\.(ya?ml|json)$/i.test(name) && statSync(name, { throwIfNoEntry: false })?.isFile() === true;
}

async function runningServices(): Promise<RunningService[]> {
  const found = await Promise.all(
    listEntries().map(async (entry) => {
      const client = ServiceClient.onSocket(socketOf(entry));
      const identity = await client.identify().catch(() => undefined);
      return identity ? [{ ...identity, client }] : [];
    }),
  );
  return found.flat();
}

function isNamed({ configuration, ports }: RunningService, name: string): boolean {
  return [configuration, ...ports].map(keyOfFile).includes(keyOfFile(name));
}

/**
 * `name` is a port that a service uses, its configuration file or its URL. No name means the only USB
 * port, or else the only service. Gives undefined if no service has the port, and the command may open it.
 */
export async function findService(
  name: string | undefined,
  listUsbPaths: () => Promise<string[]>,
): Promise<ServiceClient | undefined> {
  if (name !== undefined && /^https?:\/\//.test(name)) return ServiceClient.atUrl(name);
  const services = await runningServices();
  if (name !== undefined && isConfiguration(name) && !services.some((service) => isNamed(service, name)))
    throw new PolebridgeError(
      "NO_ANSWER",
      `No service of this user is running with ${name}. Start it with \`polebridge run\`, or for one under systemd be root.`,
    );
  if (services.length === 0) return undefined;
  const usbPaths = name === undefined ? await listUsbPaths() : [];
  const meant = name ?? (usbPaths.length === 1 ? usbPaths[0] : undefined);
  if (meant !== undefined) return services.find((service) => isNamed(service, meant))?.client;
  if (services.length === 1) return services[0].client;
  throw new PolebridgeError(
    "BAD_USAGE",
    `Several services are running: ${services.map(({ configuration }) => configuration).join(", ")}. Give one of these files as --port.`,
  );
}
