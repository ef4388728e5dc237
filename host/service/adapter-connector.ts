// Displays behind a flashed adapter.
import { openSession } from "../devices/adapter/open-session";
import { FAULTS } from "../devices/adapter/status";
import type { Link } from "../devices/serial/port";
import { PolebridgeError } from "../support/errors";
import type { Connection, Connector } from "./connection";

/** Each question takes some of the board's time. */
const POLL_MS = 2000;
const CLOCK_EVERY_MS = 600_000;

async function connect(link: Link): Promise<Connection> {
  const session = await openSession(link);
  let clockDueMs = 0;
  return {
    session,
    description: `the adapter on ${link.path}`,
    paths: [link.path],
    pollMs: POLL_MS,
    absentPorts: () => new Map(),
    faultOf: (_index, { health }) => FAULTS[health],
    correctClock: async (time) => {
      if (performance.now() < clockDueMs) return;
      await session.setClock(time);
      clockDueMs = performance.now() + CLOCK_EVERY_MS;
    },
  };
}

export function adapterConnector(openLink: () => Promise<Link>): Connector {
  return {
    followsConfiguration: false,
    check: async ({ board }) => {
      if (board.platform === "host")
        throw new PolebridgeError(
          "BAD_USAGE",
          "--port names an adapter, and `board: host` has none. Leave it out, or give the adapter's configuration.",
        );
    },
    connect: async () => connect(await openLink()),
  };
}
