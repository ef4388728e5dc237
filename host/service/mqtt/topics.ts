import { createHash } from "node:crypto";
import type { MqttSettings } from "../../config/service-schema";
import type { LaneStatus } from "../lane-status";

export const STATUS_SUFFIX = "/status";
/** The longest that every broker must take as a client's name. */
const ID_LENGTH = 23;

export interface Topics {
  text: string;
  catalog: string;
  status: string;
}

/** What stands on a lane's status topic. A last will has no more than these three. */
export interface PublishedStatus extends Partial<LaneStatus> {
  version: number;
  online: boolean;
  catalogTopic: string;
}

export function topicsOf({ topic, catalogTopic }: Pick<MqttSettings, "topic" | "catalogTopic">): Topics {
  return {
    text: `${topic}/text`,
    catalog: catalogTopic ?? `${topic}/catalog`,
    status: topic + STATUS_SUFFIX,
  };
}

/** The same after a restart, so that the broker drops the lane's dead connection at once. */
export function idOf(topic: string): string {
  return `polebridge${createHash("sha256").update(topic).digest("hex")}`.slice(0, ID_LENGTH);
}
