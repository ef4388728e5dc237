// Requests that only some boards know. A platform adds a responder for them, so other boards carry no code for them.
import type { Bytes } from "../../base/bytes/index";

/** @noSelf */
export interface Responder {
  /** Writes the answer over the request and returns its length. Returns 0 for a request that it does not know. */
  respond(responder: Responder, frame: Bytes, length: number): number;
}

/** @noSelf */
export interface Responders {
  readonly members: Responder[];
  askEach(responders: Responders, frame: Bytes, length: number): number;
}

function askEach(responders: Responders, frame: Bytes, length: number): number {
  let end = 0;
  for (let i = 0; i < responders.members.length && end === 0; i++) {
    const responder = responders.members[i];
    end = responder.respond(responder, frame, length);
  }
  return end;
}

/** For start-up only. */
export function addResponder(server: { responders: Responders | undefined }, responder: Responder): void {
  if (server.responders === undefined) server.responders = { members: [], askEach };
  server.responders.members.push(responder);
}
