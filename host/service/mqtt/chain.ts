// The head office's end of MQTT: it publishes a price list, and finds out which lanes have it.
import type { MqttClient } from "mqtt";
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { PolebridgeError } from "../../support/errors";
import { checksumOf } from "../list-file";
import { STATUS_SUFFIX } from "./topics";

const ANSWER_LIMIT_MS = 30_000;

/** As much of a `PublishedStatus` as the table needs. Other programs publish on /status topics too. */
const statusSchema = z.object({
  online: z.boolean(),
  catalogTopic: z.string().regex(/^[^+#]+$/),
  troubles: z.array(z.string()).default([]),
  catalog: z.object({ checksum: z.string() }).optional(),
  prices: z.object({ products: z.number() }).optional(),
});

export interface LaneRow {
  lane: string;
  /** `up` is a running lane for which no list has been published. */
  state: "current" | "behind" | "down" | "up";
  /** Of the list in use. */
  checksum?: string;
  products?: number;
  troubles: string[];
}

function limited<Result>(operation: Promise<Result>): Promise<Result> {
  const remedy = "Check the network, and that this user may use the topic.";
  return new Promise((resolve, reject) => {
    const error = new PolebridgeError("NO_ANSWER", `The broker does not answer. ${remedy}`);
    const timer = setTimeout(() => reject(error), ANSWER_LIMIT_MS);
    operation.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * A broker sends its retained messages as it takes a subscription, and answers requests in order. So they
 * have all come once it has answered one more request, for which leaving an unused topic will do.
 */
async function readRetained(client: MqttClient, filters: string[]): Promise<Map<string, Buffer>> {
  const messages = new Map<string, Buffer>();
  if (filters.length === 0) return messages;
  const collect = (topic: string, payload: Buffer): unknown => messages.set(topic, payload);
  client.on("message", collect);
  await limited(client.subscribeAsync(filters));
  await limited(client.unsubscribeAsync(randomUUID()));
  client.off("message", collect);
  return messages;
}

function readStatus(payload: Buffer): z.infer<typeof statusSchema> | undefined {
  try {
    return statusSchema.parse(JSON.parse(String(payload)));
  } catch {
    return undefined;
  }
}

/** A list on the wrong one of a lane's topics would seem to be published, while the old prices stay. */
async function refuseStrayTopic(client: MqttClient, topic: string): Promise<void> {
  const laneTopic = topic.replace(/\/(text|catalog|status)$/, "");
  const statusTopic = laneTopic + STATUS_SUFFIX;
  // A user who may only publish lists is not shown any status.
  const messages = await readRetained(client, [statusTopic]).catch(() => undefined);
  const payload = messages?.get(statusTopic);
  const status = payload && readStatus(payload);
  if (status?.online && status.catalogTopic !== topic)
    throw new PolebridgeError(
      "BAD_USAGE",
      `The lane ${laneTopic} takes its list from ${status.catalogTopic}, not from ${topic}. Give that as --topic.`,
    );
}

/** It is read back, since a broker confirms even a message that its rules make it drop. */
export async function publishList(client: MqttClient, topic: string, bytes: Buffer): Promise<void> {
  await refuseStrayTopic(client, topic);
  await limited(client.publishAsync(topic, bytes, { qos: 1, retain: true }));
  if ((await readRetained(client, [topic])).get(topic)?.equals(bytes)) return;
  throw new PolebridgeError(
    "REFUSED",
    `The broker has not kept the list. Check that this user may write and read ${topic}, and the broker's limit on a message's size.`,
  );
}

function stateOf(
  online: boolean,
  inUse: string | undefined,
  published: string | undefined,
): LaneRow["state"] {
  if (!online) return "down";
  if (published === undefined) return "up";
  return inUse === published ? "current" : "behind";
}

/** Every lane whose topic is `prefix` or lies under it. */
export async function surveyLanes(client: MqttClient, prefix: string | undefined): Promise<LaneRow[]> {
  const messages = await readRetained(client, [prefix === undefined ? "#" : `${prefix}/#`]);
  const lanes = [...messages].flatMap(([topic, payload]) => {
    const status = topic.endsWith(STATUS_SUFFIX) ? readStatus(payload) : undefined;
    return status ? [{ lane: topic.slice(0, -STATUS_SUFFIX.length), ...status }] : [];
  });
  const listTopics = [...new Set(lanes.map(({ catalogTopic }) => catalogTopic))];
  const elsewhere = await readRetained(
    client,
    listTopics.filter((topic) => !messages.has(topic)),
  );
  const published = new Map(
    listTopics.map((topic) => {
      const bytes = messages.get(topic) ?? elsewhere.get(topic);
      return [topic, bytes?.length ? checksumOf(bytes) : undefined];
    }),
  );
  return lanes
    .map(({ lane, online, catalogTopic, catalog, prices, troubles }) => ({
      lane,
      state: stateOf(online, catalog?.checksum, published.get(catalogTopic)),
      checksum: catalog?.checksum,
      products: prices?.products,
      troubles,
    }))
    .sort((a, b) => a.lane.localeCompare(b.lane, "en", { numeric: true }));
}
