import type { Command } from "commander";
import { checkList, readListFile, shortChecksum } from "../../service/list-file";
import { withBroker } from "../../service/mqtt/broker";
import { publishList } from "../../service/mqtt/chain";
import { topicsOf } from "../../service/mqtt/topics";
import { PolebridgeError } from "../../support/errors";
import { addBrokerOptions, chooseBroker, type BrokerOptions } from "../broker-options";
import { usualPriceChecker } from "../usual-price-checker";
import { printLines, warn } from "../output";

export const EXAMPLES = [
  "publish examples/prices.csv --broker mqtt://127.0.0.1:1883 --topic shop/catalog",
  "publish prices.xlsx --config lane.yaml",
];

async function run(path: string, options: BrokerOptions): Promise<void> {
  const { settings, configuration } = chooseBroker(options);
  const lane = configuration?.service.mqtt;
  const topic = options.topic ?? (lane && topicsOf(lane).catalog);
  if (topic === undefined)
    throw new PolebridgeError("BAD_USAGE", "No topic is named. Give --topic, such as shop/lane1/catalog.");
  const { bytes, checksum, catalog } = await checkList(
    readListFile(path),
    configuration ?? usualPriceChecker(path),
  );
  catalog.warnings.forEach(warn);
  await withBroker(settings, (client) => publishList(client, topic, bytes));
  await printLines([catalog.summary, `Published price list ${shortChecksum(checksum)} on ${topic}.`]);
}

export function define(command: Command): void {
  command.argument("<list>", "a price list, which is checked and then sent as it is");
  addBrokerOptions(command, "the list's own topic: a lane's TOPIC/catalog, or a shared catalogTopic").action(
    run,
  );
}
