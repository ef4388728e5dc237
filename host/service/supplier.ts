// Keeps what a lane's core stores, its settings and its price list, equal to what the service holds.
import type { Configuration } from "../config/configuration";
import { firmwareDifferences } from "../devices/adapter/changes";
import type { AdapterSession } from "../devices/adapter/session";
import { PolebridgeError } from "../support/errors";
import { shortChecksum, type CheckedList } from "./list-file";
import type { Log } from "./log";
import type { Troubles } from "./troubles";

/** A list that was read by other `prices` than the firmware's would show other amounts. */
const SECTIONS_OF_PRICES = ["prices", "catalog"];
const FLASH_REMEDY = "Stop the service, and flash the adapter.";

export class Supplier {
  /** Nothing until the core is known to have it. */
  listInUse: CheckedList | undefined;

  constructor(
    private readonly session: AdapterSession,
    private readonly troubles: Troubles,
    private readonly log: Log,
  ) {}

  async supplySettings(configuration: Configuration): Promise<void> {
    const differences = firmwareDifferences(this.session.configuration, configuration);
    if (differences.length > 0)
      return this.troubles.report(
        "firmware",
        `The adapter keeps its own settings, since it was flashed with other ${differences.join(", ")}. ${FLASH_REMEDY}`,
      );
    await this.session.adopt(configuration, { onWarning: this.log.warn });
    this.troubles.end("firmware");
  }

  /** Gives what there is to say of the list. */
  async supplyList(list: CheckedList, configuration: Configuration): Promise<string[]> {
    const differences = firmwareDifferences(this.session.configuration, configuration);
    if (differences.some((section) => SECTIONS_OF_PRICES.includes(section)))
      throw new PolebridgeError(
        "REFUSED",
        `The adapter was flashed for another kind of price list. ${FLASH_REMEDY}`,
      );
    const warnings: string[] = [];
    await this.session.storeCatalog(list.catalog, { onWarning: (warning) => warnings.push(warning) });
    if (list.checksum !== this.listInUse?.checksum) {
      warnings.forEach(this.log.warn);
      this.log.inform(`Price list ${shortChecksum(list.checksum)} is in use. ${list.catalog.summary}`);
    }
    this.listInUse = list;
    return warnings;
  }
}
