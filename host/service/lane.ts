// One lane's displays. It holds what they are to have, and brings that to them whenever they can be reached.
import type { Configuration } from "../config/configuration";
import { nameOf } from "../config/problems";
import { applyChanges, firmwareDifferences, type Changes } from "../devices/adapter/changes";
import { chosenDisplays, type DisplayChoice } from "../devices/adapter/session";
import type { AdapterStatus } from "../devices/adapter/status-types";
import { isPortFailure } from "../devices/serial/port";
import { messageOf, PolebridgeError } from "../support/errors";
import { Turns } from "../support/turns";
import type { Connection, Connector } from "./connection";
import type { LaneStatus } from "./lane-status";
import { checkList, checksumOf, type CheckedList, type ListFile } from "./list-file";
import type { Log } from "./log";
import { Messenger } from "./messenger";
import type { PriceLists } from "./price-lists";
import { Supplier } from "./supplier";
import { Troubles } from "./troubles";

const RECONNECT_MS = 500;
/** A board that drops out whenever it is written to must not be worn out by it. */
const MOST_BROKEN_WRITES = 3;

export interface ListReport {
  summary: string;
  warnings: string[];
}

interface Contact {
  connection: Connection;
  supplier: Supplier;
  /** As of the last look. */
  status: AdapterStatus;
  /** The ports and displays that were in trouble then. */
  troubled: string[];
  hasRun: boolean;
}

function isLoss(error: unknown): boolean {
  return isPortFailure(error) || (error instanceof PolebridgeError && error.code === "NO_ANSWER");
}

export class Lane {
  readonly troubles: Troubles;
  readonly messenger = new Messenger(this);
  private markStarted = (): void => {};
  /** Resolves once the first try to reach the displays is over. A caller who comes sooner waits for it. */
  readonly started = new Promise<void>((resolve) => (this.markStarted = resolve));
  /** For all that changes the connection, the configuration or the list. */
  private readonly turns = new Turns();
  private contact: Contact | undefined;
  private list: CheckedList | undefined;
  private brokenWrites = 0;

  constructor(
    public configuration: Configuration,
    private readonly connector: Connector,
    private readonly lists: PriceLists,
    private readonly log: Log,
  ) {
    this.troubles = new Troubles(log);
  }

  /** How long to wait before the next `tend`. */
  get pollMs(): number {
    return this.contact?.connection.pollMs ?? RECONNECT_MS;
  }

  get paths(): string[] {
    return this.contact?.connection.paths ?? [];
  }

  /** As of the last look. */
  get status(): LaneStatus {
    const troubles = this.troubles.all;
    const list = this.contact?.supplier.listInUse;
    const catalog = list && { source: list.name, checksum: list.checksum };
    return {
      ok: this.contact !== undefined && troubles.length === 0,
      troubles,
      ...this.contact?.status,
      catalog,
    };
  }

  requireConnection(): Connection {
    if (this.contact) return this.contact.connection;
    const cause = this.troubles.causeOf("connection") ?? "Try again in a moment.";
    throw new PolebridgeError("PORT_MISSING", `The displays cannot be reached at present. ${cause}`);
  }

  /** Without `wait`, it fails if any port is away. */
  start(wait: boolean): Promise<void> {
    return this.turns
      .take(() => (wait ? this.lookOrConnect() : this.connect(false)))
      .finally(this.markStarted);
  }

  /** Looks at the displays, or tries to reach them. Never fails. */
  tend(): Promise<void> {
    return this.turns.take(async () => {
      await this.renewStaleList().catch((error) => this.troubles.report("stored list", messageOf(error)));
      await this.lookOrConnect();
    });
  }

  /** It does not wait for a long write to the adapter. */
  async readStatus(): Promise<LaneStatus> {
    if (this.contact && this.turns.isFree) await this.tend();
    return this.status;
  }

  /** Reads the price list again, and takes it up with this configuration. If that fails, both stay as they were. */
  reload(next: Configuration = this.configuration): Promise<void> {
    return this.turns.take(() => this.lists.reload(next, (list) => this.takeUp(next, list)));
  }

  /** The changes last until the configuration is next saved, or the service restarts. */
  change(changes: Changes, choice: DisplayChoice): Promise<void> {
    return this.turns.take(() => {
      const { configuration } = this;
      const { folder, service } = configuration;
      this.requireConnection();
      const changed = applyChanges(configuration, changes, chosenDisplays(configuration, choice));
      return this.takeUp({ ...changed, folder, service }, this.list);
    });
  }

  /** A list that is refused leaves the old one, and a trouble that says why. */
  receiveList(file: ListFile): Promise<ListReport> {
    return this.turns.take(async () => {
      try {
        const report = await this.takeReceived(file);
        this.forgetRefusedList();
        return report;
      } catch (error) {
        this.troubles.report("received list", messageOf(error));
        throw error;
      }
    });
  }

  /** For when it has been withdrawn, or another has taken its place. */
  forgetRefusedList(): void {
    this.troubles.end("received list");
  }

  close(): Promise<void> {
    return this.turns.take(() => this.disconnect());
  }

  /** Reads the list in use again when one of its sales has begun or ended. */
  private async renewStaleList(): Promise<void> {
    const { list, configuration } = this;
    if (!list?.catalog.staleAt || list.catalog.staleAt > new Date()) return;
    // If it fails now, it would fail at every look.
    list.catalog.staleAt = undefined;
    this.list = await checkList(list, configuration);
    await this.storeList(this.list, configuration);
  }

  private async takeReceived(file: ListFile): Promise<ListReport> {
    const known = this.list?.checksum === checksumOf(file.bytes) ? this.list : undefined;
    const list = known ?? (await checkList(file, this.configuration));
    const warnings = await this.storeList(list, this.configuration);
    this.list = list;
    if (!known) this.lists.keep(file);
    return { summary: list.catalog.summary, warnings };
  }

  private async takeUp(next: Configuration, list: CheckedList | undefined): Promise<void> {
    const { connector, contact } = this;
    await connector.check(next, contact && this.configuration);
    const needsNewCore =
      connector.followsConfiguration && firmwareDifferences(this.configuration, next).length > 0;
    if (needsNewCore) await this.disconnect();
    if (list) await this.storeList(list, next);
    await this.store((supplier) => supplier.supplySettings(next));
    if (list?.checksum !== this.list?.checksum) this.forgetRefusedList();
    this.configuration = next;
    this.list = list;
    if (contact && needsNewCore) await this.lookOrConnect();
  }

  private async storeList(list: CheckedList, configuration: Configuration): Promise<string[]> {
    const warnings = await this.store((supplier) => supplier.supplyList(list, configuration));
    if (warnings) this.troubles.end("stored list");
    return warnings ?? list.catalog.warnings;
  }

  /** Gives nothing if the displays are away: the next connection is supplied afresh. */
  private async store<Result>(supply: (supplier: Supplier) => Promise<Result>): Promise<Result | undefined> {
    if (!this.contact) return undefined;
    try {
      const result = await supply(this.contact.supplier);
      this.contact.status = await this.contact.connection.session.status();
      return result;
    } catch (error) {
      if (!isLoss(error)) throw error;
      this.brokenWrites++;
      await this.lose(error);
      return undefined;
    }
  }

  private async lookOrConnect(): Promise<void> {
    try {
      await (this.contact ? this.look(this.contact) : this.connect(true));
    } catch (error) {
      await this.lose(error);
    }
  }

  private async connect(tolerant: boolean): Promise<void> {
    const connection = await this.connector.connect(this.configuration, tolerant);
    const { session } = connection;
    const status = await session.status().catch((error) => session.close().then(() => Promise.reject(error)));
    session.prepareText();
    const supplier = new Supplier(session, this.troubles, this.log);
    this.contact = { connection, supplier, status, troubled: [], hasRun: false };
    await this.messenger.restore(connection, status.displays);
    await this.supplyAll();
    if (!this.contact) return;
    this.troubles.end("connection");
    await this.look(this.contact);
  }

  private async supplyAll(): Promise<void> {
    const { configuration, list, troubles } = this;
    if (this.brokenWrites >= MOST_BROKEN_WRITES)
      return troubles.report(
        "stored list",
        "The adapter drops out whenever it is written to. Check its cable and its power, and restart the service.",
      );
    const reportAs = (part: string) => (error: unknown) => troubles.report(part, messageOf(error));
    if (list) await this.storeList(list, configuration).catch(reportAs("stored list"));
    await this.store((supplier) => supplier.supplySettings(configuration)).catch(reportAs("firmware"));
    if (this.contact) this.brokenWrites = 0;
  }

  private async look(contact: Contact): Promise<void> {
    const { connection } = contact;
    const forgetReplaced = this.messenger.standing.watch();
    await connection.correctClock(new Date());
    contact.status = await connection.session.status();
    forgetReplaced(contact.status.displays);

    const faults = connection.absentPorts();
    if (faults.size === 0 && !contact.hasRun) this.log.inform(`Running: ${connection.description}.`);
    contact.hasRun ||= faults.size === 0;
    contact.status.displays.forEach((display, index) => {
      const fault = connection.faultOf(index, display);
      if (fault !== undefined) faults.set(nameOf(["displays", index]), fault);
    });
    for (const [part, cause] of faults) this.troubles.report(part, cause);
    for (const part of contact.troubled) if (!faults.has(part)) this.troubles.end(part, `${part} is back.`);
    contact.troubled = [...faults.keys()];
  }

  private async lose(error: unknown): Promise<void> {
    this.troubles.report("connection", messageOf(error));
    await this.disconnect();
  }

  private async disconnect(): Promise<void> {
    const { contact } = this;
    this.contact = undefined;
    for (const part of contact?.troubled ?? []) this.troubles.end(part);
    await contact?.connection.session.close().catch(() => {});
  }
}
