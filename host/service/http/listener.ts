// The service on a TCP port.
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { HttpSettings } from "../../config/service-schema";
import { messageOf, PolebridgeError } from "../../support/errors";
import { closeServer } from "../../support/http";
import type { Lane } from "../lane";
import type { Log } from "../log";
import { Guard, hostOf } from "./guard";
import { laneRoutes } from "./routes";
import { createJsonServer } from "./server";
import { dolibarrRoute, odooRoutes } from "./web-tills";

const CAUSES: Record<string, string> = {
  EADDRINUSE: "another program uses that port. Stop it, or change http.port.",
  EADDRNOTAVAIL: "this computer has no such address. Change http.address.",
  EACCES: "permission is denied. Use a port above 1023.",
};

async function listen(server: Server, { address, port }: HttpSettings): Promise<void> {
  try {
    await once(server.listen(port, address), "listening");
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new PolebridgeError("PORT_FAILED", `Cannot listen on ${hostOf(address)}:${port}: ${cause}`);
  }
}

/** Returns a function that stops the server. */
export async function startHttp(settings: HttpSettings, lane: Lane, log: Log): Promise<() => Promise<void>> {
  const guard = new Guard(settings);
  const server = createJsonServer(
    [...laneRoutes(lane), ...odooRoutes(lane), dolibarrRoute(lane, settings)],
    guard.admit.bind(guard),
    lane.started,
  );
  await listen(server, settings);
  log.inform(`Listening on http://${hostOf(settings.address)}:${(server.address() as AddressInfo).port}`);
  return () => closeServer(server);
}
