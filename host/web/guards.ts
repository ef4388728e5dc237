// Keeps other sites away from the workbench.
import type { IncomingMessage } from "node:http";
import { HttpRefusal } from "../support/http";

export const LOOPBACK = "127.0.0.1";

export const SAFETY_HEADERS = new Map([
  [
    "Content-Security-Policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  ],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "same-origin"],
  ["Cache-Control", "no-store"],
]);

/** Host stops a name that has been pointed at this computer; Origin stops another site's page. */
export function checkSender({ headers, socket }: IncomingMessage): void {
  const addresses = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`));
  const own = addresses.find(({ host }) => host === headers.host);
  if (!own || (headers.origin !== undefined && headers.origin !== own.origin))
    throw new HttpRefusal(403, `The workbench answers only its own page. Open ${addresses[0].href}`);
}
