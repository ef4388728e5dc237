// The topics of a lane, and what it publishes on them.
import { createHash } from "node:crypto";
import type { MqttSettings } from "../../config/service-schema";
import { RELEASE } from "../../support/package-root";
import type { LaneStatus } from "../lane-status";

export const STATUS_SUFFIX = "/status";
export const SEEN_SUFFIX = "/seen";
/** The longest client ID that every broker must accept. */
const ID_LENGTH = 23;

export interface Topics {
  text: string;
  catalog: string;
  status: string;
  /** Holds the time at which the lane last ran. The last will replaces the status, and leaves this. */
  seen: string;
}

/** The message on a lane's status topic. While the lane is down, it has only the keys that are named here. */
export interface PublishedStatus extends Partial<LaneStatus> {
  version: number;
  online: boolean;
  catalogTopic: string;
  /** While the lane is down: when it stopped or, in a last will, when it connected. */
  lastSeenAt?: string;
}

export function topicsOf({ topic, catalogTopic }: Pick<MqttSettings, "topic" | "catalogTopic">): Topics {
  return {
    text: `${topic}/text`,
    catalog: catalogTopic ?? `${topic}/catalog`,
    status: topic + STATUS_SUFFIX,
    seen: topic + SEEN_SUFFIX,
  };
}

/** Gives the same client ID after a restart, so that the broker drops the lane's dead connection at once. */
export function idOf(topic: string): string {
  return `polebridge${createHash("sha256").update(topic).digest("hex")}`.slice(0, ID_LENGTH);
}

/** Gives the retained messages of Home Assistant's MQTT discovery, by topic: one for each entity. */
export function announcementsOf(settings: MqttSettings): Map<string, string> {
  const { text, status } = topicsOf(settings);
  const id = idOf(settings.topic);
  const entity = (component: string, key: string, own: object): [string, string] => [
    `homeassistant/${component}/${id}/${key}/config`,
    JSON.stringify({
      ...own,
      unique_id: `${id}_${key}`,
      availability_topic: status,
      availability_template: "{{ 'online' if value_json.online else 'offline' }}",
      device: { identifiers: [id], name: settings.topic, model: "polebridge", sw_version: RELEASE },
    }),
  ];
  return new Map([
    entity("notify", "text", { name: "Text", command_topic: text }),
    entity("binary_sensor", "problem", {
      name: "Problem",
      device_class: "problem",
      state_topic: status,
      value_template: "{{ 'OFF' if value_json.ok | default(false) else 'ON' }}",
    }),
  ]);
}
