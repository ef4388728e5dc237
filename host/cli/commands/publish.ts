import type { Command } from "commander";
import type { MqttClient } from "mqtt";
import { compareLists, describeChanges, guardShrink, type ListChanges } from "../../catalog/index";
import type { Configuration } from "../../config/configuration";
import { checkList, readListFile, shortChecksum, type CheckedList } from "../../service/list-file";
import { withBroker } from "../../service/mqtt/broker";
import { publishList } from "../../service/mqtt/chain";
import { readRetained } from "../../service/mqtt/requests";
import { topicsOf } from "../../service/mqtt/topics";
import { PolebridgeError } from "../../support/errors";
import { addBrokerOptions, chooseBroker, type BrokerOptions } from "../broker-options";
import { allowShrinkOption, shrinkOptionsOf } from "../list-questions";
import { usualPriceChecker } from "../usual-price-checker";
import { printLines, warn } from "../output";

export const EXAMPLES = [
  "publish examples/prices.csv --broker mqtt://127.0.0.1:1883 --topic shop/catalog",
  "publish prices.xlsx --config lane.yaml",
];

interface Options extends BrokerOptions {
  strict?: boolean;
  allowShrink?: boolean;
}

/** Undefined if the topic has no list that these settings can read, or this user may not read it. */
async function compareWithPublished(
  client: MqttClient,
  topic: string,
  list: CheckedList,
  lane: Configuration,
): Promise<ListChanges | undefined> {
  try {
    const bytes = (await readRetained(client, [topic])).get(topic);
    const published = bytes && (await checkList({ name: topic, bytes }, lane));
    return published && compareLists(published.catalog.products, list.catalog.products);
  } catch (error) {
    if (client.connected) return undefined;
    throw error;
  }
}

function strictly(configuration: Configuration): Configuration {
  const { settings } = configuration;
  return {
    ...configuration,
    settings: { ...settings, catalog: settings.catalog && { ...settings.catalog, strict: true } },
  };
}

async function run(path: string, { strict, allowShrink, ...options }: Options): Promise<void> {
  const { settings, configuration } = chooseBroker(options);
  const lane = configuration?.service.mqtt;
  const topic = options.topic ?? (lane && topicsOf(lane).catalog);
  if (topic === undefined)
    throw new PolebridgeError("BAD_USAGE", "No topic is named. Give --topic, such as shop/lane1/catalog.");
  const reader = configuration ?? usualPriceChecker(path);
  const list = await checkList(readListFile(path), strict ? strictly(reader) : reader);
  list.catalog.warnings.forEach(warn);
  const changes = await withBroker(settings, async (client) => {
    const changes = await compareWithPublished(client, topic, list, reader);
    if (changes) await guardShrink(path, changes, reader.settings.catalog, shrinkOptionsOf({ allowShrink }));
    await publishList(client, topic, list.bytes);
    return changes;
  });
  await printLines([
    list.catalog.summary,
    ...(changes ? [describeChanges(changes)] : []),
    `Published price list ${shortChecksum(list.checksum)} on ${topic}.`,
  ]);
}

export function define(command: Command): void {
  command
    .argument("<list>", "a price list, which is checked and then sent as it is")
    .option("--strict", "refuse the list for a single bad row")
    .addOption(allowShrinkOption());
  addBrokerOptions(command, "the list's own topic: a lane's TOPIC/catalog, or a shared catalogTopic").action(
    run,
  );
}
