// What `run` offers over the network. These settings may hold secrets, so none is ever stored on a board.
import { isIP } from "node:net";
import { resolve } from "node:path";
import { z } from "zod";
import { flag, name, whole, words } from "../support/fields";
import { configurationSchema } from "./schema";

const LONGEST_SECRET = 256;
const MOST_NAMES = 20;

function isOrigin(text: string): boolean {
  return /^https?:/.test(text) && URL.canParse(text) && new URL(text).origin === text;
}

function listOf(entry: z.ZodType<string>): z.ZodType<string[]> {
  return z
    .preprocess(
      (value) => (typeof value === "string" ? [value] : value),
      z.array(entry, "must be a list.").max(MOST_NAMES, `may have at most ${MOST_NAMES} entries.`),
    )
    .default([]);
}

const origin = z.preprocess(
  (value) => (typeof value === "string" ? value.trim().toLowerCase().replace(/\/$/, "") : value),
  words(255).refine(isOrigin, "must be a site with no path, such as https://till.example.com."),
);

export const brokerUrl = name.refine(
  (text) => /^(mqtts?|wss?):\/\/./.test(text) && URL.canParse(text),
  "must start with mqtt://, mqtts://, ws:// or wss://, as in mqtt://127.0.0.1:1883.",
);

export const topic = name.refine(
  (text) => /^[^$/]/.test(text) && !/[+#\p{Cc}]|\/$/u.test(text),
  "must be a topic such as shop/lane1, with no + or #, and no / at either end.",
);

export const httpSchema = z.strictObject({
  port: whole(0, 65_535).default(8330).describe("The TCP port. 0 takes any free one, which the log names."),
  address: name
    .refine((text) => isIP(text) !== 0, "must be an IP address of this computer, or 0.0.0.0 for all.")
    .default("127.0.0.1")
    .describe("The address to listen on. Any but a loopback address needs a token."),
  token: words(LONGEST_SECRET)
    .optional()
    .describe("What callers send as `Authorization: Bearer`. Default: the variable `POLEBRIDGE_TOKEN`."),
  origins: listOf(origin).describe("The sites whose pages may call it, such as `https://till.example.com`."),
  hosts: listOf(name).describe("More names by which callers reach this computer."),
  dolibarr: flag
    .default(false)
    .describe("Takes text from Dolibarr's TakePOS, whose site must be in `origins`."),
  requestsPerSecond: whole(1, 100_000)
    .default(100)
    .describe("The most that one caller may send. Twice as many may come at once."),
});

export const mqttSchema = z.strictObject({
  url: brokerUrl.describe("The broker: `mqtt://`, `mqtts://`, `ws://` or `wss://`, its host and its port."),
  topic: topic.describe("This lane's own. `/text`, `/catalog` and `/status` are added to it."),
  catalogTopic: topic
    .optional()
    .describe("A price list's topic that many lanes share, in place of their own."),
  username: name.optional().describe("The name to log in with."),
  password: words(LONGEST_SECRET)
    .optional()
    .describe("Its password. Default: the variable `POLEBRIDGE_MQTT_PASSWORD`."),
  ca: name
    .optional()
    .describe("A PEM file of who signed the broker's certificate. Default: the public ones."),
  cert: name.optional().describe("A PEM file of this lane's certificate, for a broker that asks for one."),
  key: name.optional().describe("A PEM file of that certificate's key."),
  homeAssistant: flag.default(false).describe("Announces the lane to Home Assistant."),
});

/** All that a configuration file may hold. */
export const fileSchema = configurationSchema.extend({
  http: httpSchema.optional().describe("`run` takes text over HTTP."),
  mqtt: mqttSchema.optional().describe("`run` takes text and price lists from an MQTT broker."),
});

export type HttpSettings = z.infer<typeof httpSchema>;
export type MqttSettings = z.infer<typeof mqttSchema>;

export interface ServiceSettings {
  http?: HttpSettings;
  mqtt?: MqttSettings;
}

/** Relative paths start at `folder`. */
export function resolveService({ http, mqtt }: ServiceSettings, folder: string): ServiceSettings {
  const [ca, cert, key] = [mqtt?.ca, mqtt?.cert, mqtt?.key].map((path) => path && resolve(folder, path));
  return { http, mqtt: mqtt && { ...mqtt, ca, cert, key } };
}
