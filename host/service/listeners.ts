// The service's HTTP server and its connection to a broker, each of which follows its own settings.
import { isDeepStrictEqual } from "node:util";
import type { HttpSettings, MqttSettings, ServiceSettings } from "../config/service-schema";
import { startHttp } from "./http/listener";
import type { Lane } from "./lane";
import type { Log } from "./log";
import { startMqtt } from "./mqtt/lane-client";

type Stop = () => Promise<void>;

class Listener<Settings> {
  private running: { settings: Settings; stop: Stop } | undefined;

  constructor(private readonly start: (settings: Settings) => Promise<Stop>) {}

  /** If the new settings fail, it goes back to the old. */
  async follow(settings: Settings | undefined): Promise<void> {
    const old = this.running;
    if (isDeepStrictEqual(settings, old?.settings)) return;
    this.running = undefined;
    await old?.stop();
    try {
      if (settings) this.running = { settings, stop: await this.start(settings) };
    } catch (error) {
      await this.follow(old?.settings);
      throw error;
    }
  }
}

/** Gives what starts, changes and stops them. */
export function listenersOf(lane: Lane, log: Log): (settings: ServiceSettings) => Promise<void> {
  const http = new Listener((settings: HttpSettings) => startHttp(settings, lane, log));
  const mqtt = new Listener((settings: MqttSettings) => startMqtt(settings, lane, log));
  return async (settings) => {
    await http.follow(settings.http);
    await mqtt.follow(settings.mqtt);
  };
}
