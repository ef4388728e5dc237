// The routes of Odoo's hardware proxy that OCA's module pos_customer_display needs. All but the first are
// JSON-RPC 2.0, and the till calls the first three before it sends any text.
import { z } from "zod";
import type { Lane } from "../lane";
import { checked, parseJson, readMessage } from "../message";
import { jsonOf } from "./routes";
import type { Route } from "./server";

/** JSON-RPC leaves the codes from here down to the server. */
const SERVER_ERROR = -32_000;

/** A broker that is away, or a bad price list, does not keep Odoo's text from showing. */
const DISPLAY_TROUBLE = /^(connection|displays\[\d+\]):/;

const id = z.union([z.string(), z.number(), z.null()], "must be a number or a text.").default(null);
const callSchema = z.object({ id });
const textCallSchema = z.object({
  id,
  params: z.object({ text_to_display: z.string("must be a text that holds a JSON list of lines.") }),
});

function resultRoute(path: string, result: () => unknown): Route {
  return {
    method: "POST",
    path,
    answer: (body) => ({ jsonrpc: "2.0", ...checked(callSchema, jsonOf(body)), result: result() }),
  };
}

function driversOf(lane: Lane): object {
  const messages = lane.status.troubles.filter((trouble) => DISPLAY_TROUBLE.test(trouble));
  return { customer_display: { status: messages.length === 0 ? "connected" : "error", messages } };
}

async function showText(lane: Lane, body: Buffer): Promise<object> {
  const { id, params } = checked(textCallSchema, jsonOf(body));
  const { displays } = await lane.messenger.show(readMessage({ lines: parseJson(params.text_to_display) }));
  const fault = displays.find((display) => display.fault !== undefined)?.fault;
  if (fault === undefined) return { jsonrpc: "2.0", id, result: true };
  return { jsonrpc: "2.0", id, error: { code: SERVER_ERROR, message: fault, data: { message: fault } } };
}

export function odooRoutes(lane: Lane): Route[] {
  return [
    { method: "GET", path: "/hw_proxy/hello", answer: () => "ping" },
    resultRoute("/hw_proxy/handshake", () => true),
    resultRoute("/hw_proxy/status_json", () => driversOf(lane)),
    { method: "POST", path: "/hw_proxy/send_text_customer_display", answer: (body) => showText(lane, body) },
  ];
}
