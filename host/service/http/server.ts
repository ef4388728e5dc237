// Answers HTTP requests from a table of routes, in JSON.
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from "node:http";
import { messageOf, PolebridgeError, type ErrorCode } from "../../support/errors";
import { readBody, HttpRefusal } from "../../support/http";
import { MESSAGE_LIMIT_BYTES } from "../message";

const MOST_CONNECTIONS = 256;
/** The time in which a request must arrive whole. */
const REQUEST_LIMIT_MS = 10_000;
const CALLERS_FAULTS: ErrorCode[] = ["BAD_USAGE", "BAD_DATA", "BAD_CONFIGURATION"];

const HEADERS = new Map([
  ["X-Content-Type-Options", "nosniff"],
  ["Cache-Control", "no-store"],
  ["Vary", "Origin"],
]);

export interface Route {
  method: string;
  path: string;
  /** The longest body. The default is the limit of a message. */
  limitBytes?: number;
  /** A string is sent as plain text, and anything else as JSON. */
  answer(
    body: Buffer,
    query: URLSearchParams,
    headers: IncomingHttpHeaders,
  ): Promise<object | string> | object | string;
}

/** Throws a `HttpRefusal`, or returns whether the request is still to be answered. */
export type Admit = (request: IncomingMessage, response: ServerResponse) => boolean;

function reply(response: ServerResponse, status: number, answer: object | string): void {
  const [type, body] =
    typeof answer === "string" ? ["text/plain", answer] : ["application/json", `${JSON.stringify(answer)}\n`];
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
}

function replyWithError(response: ServerResponse, error: unknown): void {
  if (error instanceof PolebridgeError)
    return reply(response, CALLERS_FAULTS.includes(error.code) ? 400 : 503, {
      error: error.message,
      code: error.code,
    });
  if (error instanceof HttpRefusal) response.setHeaders(new Map(Object.entries(error.headers)));
  reply(response, error instanceof HttpRefusal ? error.status : 500, { error: messageOf(error) });
}

function findRoute(routes: Route[], method: string | undefined, path: string): Route {
  const onPath = routes.filter((route) => route.path === path);
  const route = onPath.find((candidate) => candidate.method === method);
  if (route) return route;
  if (onPath.length === 0)
    throw new HttpRefusal(404, "There is no such route. Try PUT /text, DELETE /text or GET /status.");
  const methods = onPath.map((candidate) => candidate.method).join(", ");
  throw new HttpRefusal(405, `${path} takes only ${methods}.`, { Allow: methods });
}

/** No route is called before `ready`. */
export function createJsonServer(routes: Route[], admit: Admit, ready: Promise<void>): Server {
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    response.setHeaders(HEADERS);
    if (!admit(request, response)) return;
    const [path, query] = (request.url ?? "").split(/\?(.*)/);
    const route = findRoute(routes, request.method, path);
    const body = await readBody(request, route.limitBytes ?? MESSAGE_LIMIT_BYTES);
    await ready;
    reply(response, 200, await route.answer(body, new URLSearchParams(query), request.headers));
  };
  const server = createServer(
    { requestTimeout: REQUEST_LIMIT_MS, connectionsCheckingInterval: REQUEST_LIMIT_MS / 10 },
    (request, response) => void answer(request, response).catch((error) => replyWithError(response, error)),
  );
  server.maxConnections = MOST_CONNECTIONS;
  return server;
}
