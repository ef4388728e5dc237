// A lane's end of MQTT: it takes text and price lists, and keeps its status on the broker.
import type { MqttClient } from "mqtt";
import { setTimeout as sleep } from "node:timers/promises";
import type { MqttSettings } from "../../config/service-schema";
import { messageOf } from "../../support/errors";
import type { Lane } from "../lane";
import type { Log } from "../log";
import { readPlainOrJson } from "../message";
import { brokerError, nameOfBroker, openBroker } from "./broker";
import { announcementsOf } from "./home-assistant";
import { idOf, topicsOf, type PublishedStatus, type Topics } from "./topics";

const STATUS_VERSION = 1;
const RETRY_MS = 1000;
const KEEPALIVE_SECONDS = 20;
const STATUS_LOOK_MS = 500;
/** A status in which only the uptime and the memory have changed is sent this often. */
const HEARTBEAT_MS = 60_000;
const FAREWELL_LIMIT_MS = 1000;
const RETAINED = { qos: 1, retain: true } as const;

function offlineStatus(topics: Topics): string {
  return JSON.stringify({ version: STATUS_VERSION, online: false, catalogTopic: topics.catalog });
}

/** Takes one payload at a time. Of those that arrive meanwhile, only the newest counts. */
function newestOnly(take: (payload: Buffer) => Promise<void>): (payload: Buffer) => Promise<void> {
  let waiting: Buffer | undefined;
  let isBusy = false;
  return async (payload) => {
    waiting = payload;
    if (isBusy) return;
    isBusy = true;
    while (waiting) {
      const next = waiting;
      waiting = undefined;
      await take(next);
    }
    isBusy = false;
  };
}

class LaneClient {
  private readonly topics: Topics;
  private readonly timer = setInterval(() => this.publishStatus(), STATUS_LOOK_MS);
  private readonly takeList = newestOnly((payload) => this.receiveList(payload));
  private published = { news: "", atMs: 0 };
  private hasHadText = false;
  private failure: unknown;

  constructor(
    private readonly client: MqttClient,
    private readonly settings: MqttSettings,
    private readonly lane: Lane,
    private readonly log: Log,
  ) {
    this.topics = topicsOf(settings);
    client.on("connect", () => this.greet());
    client.on("error", (error) => (this.failure = error));
    client.on("close", () => this.reportLoss());
    client.on("message", (topic, payload, { retain }) => {
      if (topic === this.topics.text) void this.receiveText(payload, retain);
      // An empty message only takes a retained one off the broker.
      else if (payload.length === 0) lane.forgetRefusedList();
      else void this.takeList(payload);
    });
  }

  async close(): Promise<void> {
    const { client, topics } = this;
    clearInterval(this.timer);
    client.removeAllListeners("message");
    // If this does not get through, the last will says the same.
    if (client.connected)
      await Promise.race([
        client.publishAsync(topics.status, offlineStatus(topics), RETAINED).catch(() => {}),
        sleep(FAREWELL_LIMIT_MS, undefined, { ref: false }),
      ]);
    await client.endAsync(true);
    this.lane.troubles.end("mqtt");
  }

  /** A broker that has restarted may have forgotten everything. */
  private greet(): void {
    const { client, settings, topics, lane } = this;
    this.failure = undefined;
    lane.troubles.end("mqtt");
    this.log.inform(`Connected to ${nameOfBroker(settings)} as ${settings.topic}.`);
    client.subscribe([topics.text, topics.catalog], { qos: 1 }, (error) => {
      if (error && client.connected)
        lane.troubles.report(
          "mqtt",
          `The broker refuses a subscription. Let this user read ${settings.topic}.`,
        );
    });
    if (settings.homeAssistant)
      for (const [topic, payload] of announcementsOf(settings))
        client.publish(topic, payload, { retain: true });
    this.published.news = "";
  }

  private reportLoss(): void {
    if (this.client.disconnecting) return;
    const { message } = brokerError(this.settings, this.failure ?? "it closed the connection");
    this.lane.troubles.report("mqtt", message);
  }

  /** Sent once and not confirmed, so that no outdated status waits in a queue while the broker is away. */
  private publishStatus(): void {
    if (!this.client.connected) return;
    const status: PublishedStatus = {
      version: STATUS_VERSION,
      online: true,
      catalogTopic: this.topics.catalog,
      ...this.lane.status,
    };
    const news = JSON.stringify({ ...status, uptimeSeconds: undefined, memory: undefined });
    if (news === this.published.news && performance.now() - this.published.atMs < HEARTBEAT_MS) return;
    this.published = { news, atMs: performance.now() };
    this.client.publish(this.topics.status, JSON.stringify(status), { retain: true });
  }

  /** A retained message is of unknown age: it counts only at the start, and only if it has no time limit. */
  private async receiveText(payload: Buffer, isRetained: boolean): Promise<void> {
    if (isRetained && this.hasHadText) return;
    this.hasHadText = true;
    await this.lane.started;
    try {
      if (payload.length === 0) return await this.lane.messenger.clear({});
      const message = readPlainOrJson(payload);
      if (!isRetained || (message.seconds === 0 && "lines" in message))
        await this.lane.messenger.show(message);
    } catch (error) {
      this.log.warn(`${this.topics.text}: ${messageOf(error)}`);
    }
  }

  /** The lane logs a refusal and puts it in its status. */
  private async receiveList(bytes: Buffer): Promise<void> {
    await this.lane.receiveList({ name: this.topics.catalog, bytes }).catch(() => {});
    this.publishStatus();
  }
}

/** Does not wait for the broker. Gives what stops it. */
export async function startMqtt(settings: MqttSettings, lane: Lane, log: Log): Promise<() => Promise<void>> {
  const topics = topicsOf(settings);
  const client = await openBroker(settings, {
    clientId: idOf(settings.topic),
    keepalive: KEEPALIVE_SECONDS,
    // At different times, so that a chain's lanes do not all call a restarted broker at once.
    reconnectPeriod: RETRY_MS * (1 + Math.random()),
    reconnectOnConnackError: true,
    resubscribe: false,
    will: { topic: topics.status, payload: offlineStatus(topics), ...RETAINED },
  });
  const laneClient = new LaneClient(client, settings, lane, log);
  return () => laneClient.close();
}
