// The routes for text and status. Both the HTTP server and the local socket have them.
import { z } from "zod";
import { whole } from "../../support/fields";
import type { Lane } from "../lane";
import { readLaneGlass } from "../lane-glass";
import { checked, decodeText, parseJson, readAmount, readMessage } from "../message";
import type { Route } from "./server";

const targetSchema = z.strictObject({ display: whole(0, 255).optional() });

export function jsonOf(body: Buffer): unknown {
  return parseJson(decodeText(body));
}

export function laneRoutes(lane: Lane): Route[] {
  const clear: Route["answer"] = async (body, query) => {
    await lane.messenger.clear(
      checked(targetSchema, body.length > 0 ? jsonOf(body) : Object.fromEntries(query)),
    );
    return { ok: true };
  };
  return [
    { method: "PUT", path: "/text", answer: (body) => lane.messenger.show(readMessage(jsonOf(body))) },
    { method: "PUT", path: "/amount", answer: (body) => lane.messenger.show(readAmount(jsonOf(body))) },
    { method: "DELETE", path: "/text", answer: clear },
    { method: "GET", path: "/status", answer: () => lane.readStatus() },
    {
      method: "GET",
      path: "/screens",
      answer: async () => ({ screens: await lane.requireConnection().session.screens() }),
    },
    {
      method: "GET",
      path: "/glass",
      answer: async () => ({ displays: await readLaneGlass(lane.requireConnection()) }),
    },
  ];
}
