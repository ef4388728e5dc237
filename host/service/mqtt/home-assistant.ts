// Home Assistant's MQTT discovery: a retained message for each entity.
import type { MqttSettings } from "../../config/service-schema";
import { RELEASE } from "../../support/package-root";
import { idOf, topicsOf } from "./topics";

/** Gives each message's payload by its topic. */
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
