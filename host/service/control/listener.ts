// The service on a local socket. Only its own user and root can reach that, so it also takes prices and settings.
import { once } from "node:events";
import { z } from "zod";
import { FILE_LIMIT_BYTES } from "../../catalog/table";
import type { Changes } from "../../devices/adapter/changes";
import { closeServer } from "../../support/http";
import { jsonOf, laneRoutes } from "../http/routes";
import { createJsonServer, type Route } from "../http/server";
import type { Lane } from "../lane";
import { checked } from "../message";
import { createEntry, removeEntry, socketOf } from "./directory";

/** The names by which a command may mean this service. */
export interface ServiceIdentity {
  configuration: string;
  ports: string[];
}

const SHRINK_CHOICES = ["allow", "ask"] as const;

const changeSchema = z.strictObject({
  changes: z.custom<Changes>((changes) => changes instanceof Object),
  display: z.int().optional(),
});

function controlRoutes(lane: Lane, identify: () => ServiceIdentity): Route[] {
  return [
    { method: "GET", path: "/identity", answer: identify },
    {
      method: "GET",
      path: "/log",
      answer: async () => {
        const { session } = lane.requireConnection();
        return { ...(await session.logRecords()), settings: session.configuration.settings };
      },
    },
    {
      method: "PUT",
      path: "/catalog",
      limitBytes: FILE_LIMIT_BYTES,
      answer: (bytes, query) =>
        lane.receiveList(
          { name: query.get("name") ?? "", bytes },
          SHRINK_CHOICES.find((choice) => choice === query.get("shrink")),
        ),
    },
    {
      method: "PATCH",
      path: "/settings",
      answer: async (body) => {
        const { changes, display } = checked(changeSchema, jsonOf(body));
        await lane.change(changes, { display });
        return {};
      },
    },
  ];
}

export interface Control {
  socketPath: string;
  stop(): Promise<void>;
}

export async function startControl(lane: Lane, identify: () => ServiceIdentity): Promise<Control> {
  const entry = createEntry();
  const server = createJsonServer(
    [...laneRoutes(lane), ...controlRoutes(lane, identify)],
    () => true,
    lane.started,
  );
  const socketPath = socketOf(entry);
  await once(server.listen(socketPath), "listening");
  return { socketPath, stop: () => closeServer(server).then(() => removeEntry(entry)) };
}
