// Serves a workbench on loopback, and makes its time follow the real one.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, PolebridgeError } from "../support/errors";
import { closeServer, readBody, HttpRefusal } from "../support/http";
import { ACTIONS } from "./actions";
import { loadAssets, type Asset } from "./assets";
import { checkSender, LOOPBACK, SAFETY_HEADERS } from "./guards";
import type { LiveWorkbench } from "./live-workbench";
import { Viewer } from "./viewer";

/** Each holds one of the six connections that a browser opens to a server, and input needs one too. */
export const MOST_VIEWERS = 4;
const MOST_CONNECTIONS = 64;
const REQUEST_TIMEOUT_MS = 60_000;
const TICK_MS = 40;

export interface WorkbenchServer {
  url: string;
  close(): Promise<void>;
}

interface Site {
  live: LiveWorkbench;
  assets: Map<string, Asset>;
  viewers: Set<Viewer>;
}

function reply(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
}

function addViewer({ live, viewers }: Site, response: ServerResponse): void {
  if (viewers.size >= MOST_VIEWERS)
    throw new HttpRefusal(503, `${MOST_VIEWERS} pages are open already. Close one.`);
  live.welcome();
  const viewer = new Viewer(live, response);
  viewers.add(viewer);
  response.on("close", () => viewers.delete(viewer));
}

async function route(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  checkSender(request);
  const [path, query] = (request.url ?? "").split("?");
  const [asset, action] = [site.assets.get(path), ACTIONS.get(path)];
  if (request.method === "GET" && asset) return reply(response, 200, asset.type, asset.body);
  if (request.method === "GET" && path === "/wiring.svg")
    return reply(response, 200, "image/svg+xml", site.live.wiringDiagram);
  if (request.method === "GET" && path === "/events") return addViewer(site, response);
  if (request.method !== "POST" || !action)
    throw new HttpRefusal(404, "There is no such page. The workbench is at /.");
  const body = await readBody(request, action.limitBytes);
  await site.live.rebuilt();
  await action.run(site.live.workbench, body, new URLSearchParams(query));
  response.writeHead(204).end();
}

function answer(site: Site, request: IncomingMessage, response: ServerResponse): void {
  response.setHeaders(SAFETY_HEADERS);
  route(site, request, response).catch((error: unknown) => {
    if (response.headersSent) return void response.destroy();
    const status = error instanceof HttpRefusal ? error.status : error instanceof PolebridgeError ? 400 : 500;
    reply(response, status, "text/plain", messageOf(error));
  });
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new PolebridgeError(
      isBusy ? "PORT_BUSY" : "PORT_FAILED",
      `Cannot serve on port ${port}: ${isBusy ? "it is in use" : messageOf(error)}. Give another --web-port, or none for any free one.`,
    );
  }
}

function startClock({ live, viewers }: Site): NodeJS.Timeout {
  return setInterval(() => {
    live.advance();
    for (const viewer of viewers) viewer.update();
  }, TICK_MS);
}

/** Port 0 takes any free one. */
export async function serveWorkbench(live: LiveWorkbench, port = 0): Promise<WorkbenchServer> {
  const site: Site = { live, assets: await loadAssets(), viewers: new Set() };
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, (request, response) =>
    answer(site, request, response),
  );
  server.maxConnections = MOST_CONNECTIONS;
  await listen(server, port);
  const clock = startClock(site);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      clearInterval(clock);
      await closeServer(server);
    },
  };
}
