// What a command asks of a broker, with a limit on every wait.
import type { MqttClient } from "mqtt";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { PolebridgeError } from "../../support/errors";
import { bytesReceived } from "./broker";

const SILENCE_LIMIT_MS = 30_000;
/** A send is given the time that it takes at this rate, since its progress cannot be seen. */
const SLOWEST_BYTES_PER_MS = 2;
/** EMQX sends 1,000 retained messages a second by default, so it can pause for a second between two. */
const QUIET_MS = 2000;
const POLL_MS = 20;

const CHECK_RIGHTS = "Check the network, and that this user may use the topic.";

/** Fails if the connection closes, or if no byte comes from the broker for `limitMs`. */
async function answerTo(
  client: MqttClient,
  request: Promise<unknown>,
  limitMs = SILENCE_LIMIT_MS,
): Promise<void> {
  const answered = request.then(() => true);
  let bytes = -1;
  let deadlineMs = 0;
  while (!(await Promise.race([answered, sleep(POLL_MS, false)]))) {
    if (!client.connected)
      throw new PolebridgeError("NO_ANSWER", `The broker has closed the connection. ${CHECK_RIGHTS}`);
    if (bytes !== bytesReceived(client)) deadlineMs = performance.now() + limitMs;
    bytes = bytesReceived(client);
    if (performance.now() > deadlineMs)
      throw new PolebridgeError("NO_ANSWER", `The broker does not answer. ${CHECK_RIGHTS}`);
  }
}

export function publishRetained(client: MqttClient, topic: string, bytes: Buffer): Promise<void> {
  const limitMs = SILENCE_LIMIT_MS + bytes.length / SLOWEST_BYTES_PER_MS;
  return answerTo(client, client.publishAsync(topic, bytes, { qos: 1, retain: true }), limitMs);
}

async function subscribe(client: MqttClient, filters: string[]): Promise<void> {
  try {
    await answerTo(client, client.subscribeAsync(filters));
  } catch (error) {
    if (error instanceof PolebridgeError) throw error;
    throw new PolebridgeError(
      client.connected ? "REFUSED" : "NO_ANSWER",
      `The broker does not let this user read ${filters[0]}. Check the user's rights, or give a narrower --topic.`,
    );
  }
}

/**
 * Gives the retained messages, by topic. MQTT does not mark the last of them, and a broker may send them after
 * it has answered later requests. So this waits until each filter has its message, or until they stop coming.
 */
export async function readRetained(client: MqttClient, filters: string[]): Promise<Map<string, Buffer>> {
  const messages = new Map<string, Buffer>();
  if (filters.length === 0) return messages;
  let lastRetainedMs = 0;
  const collect = (topic: string, payload: Buffer, { retain }: { retain: boolean }): void => {
    if (retain) lastRetainedMs = performance.now();
    // A live message updates a retained one. It does not extend the wait, since lanes never stop publishing.
    if (retain || messages.has(topic)) messages.set(topic, payload);
  };
  const isQuiet = (): boolean => performance.now() - lastRetainedMs >= QUIET_MS;
  const hasAll = (): boolean => filters.every((filter) => messages.has(filter));

  client.on("message", collect);
  await subscribe(client, filters);
  lastRetainedMs = performance.now();
  do {
    while (!hasAll() && !isQuiet()) await sleep(POLL_MS);
    // A long message may still be on its way. The answer to any request arrives after the end of it.
    await answerTo(client, client.unsubscribeAsync(randomUUID()));
  } while (!hasAll() && !isQuiet());
  client.off("message", collect);
  await answerTo(client, client.unsubscribeAsync(filters));
  return messages;
}
