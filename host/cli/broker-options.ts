// What the commands that talk to a broker share.
import { InvalidArgumentError, type Command } from "commander";
import type { Configuration } from "../config/configuration";
import { loadConfiguration } from "../config/load";
import { brokerUrl, topic } from "../config/service-schema";
import { PASSWORD_VARIABLE, type BrokerSettings } from "../service/mqtt/broker";
import { PolebridgeError } from "../support/errors";

export interface BrokerOptions extends Partial<Omit<BrokerSettings, "url" | "password">> {
  config?: string;
  broker?: string;
  topic?: string;
}

export interface ChosenBroker {
  settings: BrokerSettings;
  configuration?: Configuration;
}

function parseTopic(text: string): string {
  const { data, error } = topic.safeParse(text);
  if (error) throw new InvalidArgumentError(`It ${error.issues[0].message}`);
  return data;
}

export function addBrokerOptions(command: Command, topicMeaning: string): Command {
  return command
    .option("--config <file>", "a lane's configuration, whose settings are the defaults")
    .option("--broker <url>", "such as mqtt://127.0.0.1:1883")
    .option("--topic <topic>", topicMeaning, parseTopic)
    .option("--username <name>", `the password is taken from ${PASSWORD_VARIABLE}`)
    .option("--ca <file>", "a PEM file of who signed the broker's certificate")
    .option("--cert <file>", "a PEM file of your certificate, for a broker that asks for one")
    .option("--key <file>", "a PEM file of that certificate's key");
}

export function chooseBroker({ config, broker, topic: _topic, ...login }: BrokerOptions): ChosenBroker {
  const configuration = config === undefined ? undefined : loadConfiguration(config);
  // A lane's login is for its own broker only.
  const lane = broker === undefined ? configuration?.service.mqtt : undefined;
  const url = broker ?? lane?.url;
  if (url === undefined)
    throw new PolebridgeError(
      "BAD_USAGE",
      "No broker is named. Give --broker, or a --config that has `mqtt`.",
    );
  // Not checked by commander, whose message would repeat a password in the URL.
  const { error } = brokerUrl.safeParse(url);
  if (error) throw new PolebridgeError("BAD_USAGE", `--broker ${error.issues[0].message}`);
  return { settings: { ...lane, ...login, url }, configuration };
}
