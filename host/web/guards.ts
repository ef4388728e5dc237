// Keeps other sites, and oversized requests, away from the workbench.
import type { IncomingMessage } from "node:http";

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

/** A request that is turned away before it reaches the workbench. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Host stops a name that has been pointed at this computer; Origin stops another site's page. */
export function checkSender({ headers, socket }: IncomingMessage): void {
  const addresses = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`));
  const own = addresses.find(({ host }) => host === headers.host);
  if (!own || (headers.origin !== undefined && headers.origin !== own.origin))
    throw new Refusal(403, `The workbench answers only its own page. Open ${addresses[0].href}`);
}

/** What goes beyond the limit is read and dropped: a browser shows no answer to a request that it could not finish. */
export async function readBody(request: IncomingMessage, limitBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= limitBytes) chunks.push(chunk);
  }
  if (length > limitBytes)
    throw new Refusal(413, `That is over the limit of ${limitBytes / 1024} KB. Send less.`);
  return Buffer.concat(chunks);
}
