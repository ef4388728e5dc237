// `run`: a lane, the ways in which it is reached, and the files that it follows.
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "../config/configuration";
import { readConfigurationBytes } from "../config/load";
import type { ServiceSettings } from "../config/service-schema";
import { messageOf } from "../support/errors";
import { FileWatch } from "../support/file-watch";
import { decodeFile } from "../support/files";
import { Turns } from "../support/turns";
import type { Connector } from "./connection";
import { startControl, type Control } from "./control/listener";
import { requireWhole } from "./half-written";
import { KeptList } from "./kept-list";
import { Lane } from "./lane";
import { listenersOf } from "./listeners";
import type { Log } from "./log";
import { ownListPath, PriceLists } from "./price-lists";
import { rehearseUpdate } from "./rehearsal";
import { parseKeepingSecrets } from "./secrets";

const KEPT = "The last good one stays in use.";
const NO_COMMANDS = "So push, status and monitor cannot reach the service.";

export interface ServiceOptions {
  connector: Connector;
  /** The adapter's port, as the user named it. */
  port?: string;
  /** Waits for ports that are away at the start. */
  wait: boolean;
  log: Log;
}

export class Service {
  readonly lane: Lane;
  private readonly turns = new Turns();
  private readonly watch = new FileWatch(() => void this.reload());
  private readonly follow: (settings: ServiceSettings) => Promise<void>;
  private control: Control | undefined;
  /** The configuration file as it was when it was last taken up. */
  private accepted: Buffer;
  private isClosed = false;

  private constructor(
    private readonly path: string,
    private readonly options: ServiceOptions,
  ) {
    const { connector, log } = options;
    this.watch.follow([path]);
    this.accepted = readConfigurationBytes(path);
    this.lane = new Lane(
      parseKeepingSecrets(decodeFile(this.accepted), path, log.warn),
      connector,
      new PriceLists(new KeptList(path)),
      log,
    );
    this.follow = listenersOf(this.lane, log);
  }

  /** Throws what waiting cannot mend. */
  static async start(path: string, options: ServiceOptions): Promise<Service> {
    const service = new Service(path, options);
    try {
      await service.turns.take(() => service.open());
      return service;
    } catch (error) {
      await service.close();
      throw error;
    }
  }

  async runUntil(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      await this.lane.tend();
      await sleep(this.lane.pollMs, undefined, { signal: stop }).catch(() => {});
    }
    await this.close();
  }

  /** Never fails: what cannot be taken up is logged, and the old state stays. */
  reload(): Promise<void> {
    return this.turns.take(async () => {
      if (this.isClosed) return;
      const isReloaded = await this.attempt("configuration", KEPT, () => this.reloadConfiguration());
      if (isReloaded) this.lane.troubles.end("price list");
      else await this.attempt("price list", KEPT, () => this.lane.reload());
    });
  }

  private async open(): Promise<void> {
    const { lane, options } = this;
    this.watchFilesOf(lane.configuration);
    await lane.reload();
    // Before any port is opened, so that a fault in these settings disturbs no display.
    await this.follow(lane.configuration.service);
    await this.attempt("local socket", NO_COMMANDS, async () => {
      this.control = await startControl(lane, () => ({
        configuration: resolve(this.path),
        ports: [...lane.paths, ...this.namedPorts()],
      }));
    });
    await lane.start(options.wait);
    if (this.control && lane.configuration.service.http)
      await rehearseUpdate(this.control.socketPath).catch(() => {});
  }

  private namedPorts(): string[] {
    const { port, connector } = this.options;
    if (connector.followsConfiguration) return this.lane.configuration.ports.map(({ name }) => name);
    return port === undefined ? [] : [port];
  }

  private watchFilesOf(...configurations: Configuration[]): void {
    this.watch.follow([this.path, ...configurations.flatMap((each) => ownListPath(each) ?? [])]);
  }

  /** Gives whether the file had changed. */
  private async reloadConfiguration(): Promise<boolean> {
    const { lane, path, options } = this;
    const bytes = readConfigurationBytes(path);
    if (bytes.equals(this.accepted)) return false;
    requireWhole(path, bytes, this.accepted, false);
    const next = parseKeepingSecrets(decodeFile(bytes), path, options.log.warn);
    // It may be refused for a price list that has yet to be saved.
    this.watchFilesOf(lane.configuration, next);
    try {
      await this.follow(next.service);
      await lane.reload(next);
    } catch (error) {
      await this.follow(lane.configuration.service);
      throw error;
    }
    this.accepted = bytes;
    options.log.inform(`Reloaded ${path}.`);
    return true;
  }

  private async attempt<Result>(
    part: string,
    outcome: string,
    action: () => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      const result = await action();
      this.lane.troubles.end(part, `${part} is in order again.`);
      return result;
    } catch (error) {
      this.lane.troubles.report(part, `${messageOf(error)} ${outcome}`);
      return undefined;
    }
  }

  private close(): Promise<void> {
    return this.turns.take(async () => {
      this.isClosed = true;
      this.watch.close();
      await this.follow({});
      await this.control?.stop();
      await this.lane.close();
    });
  }
}
