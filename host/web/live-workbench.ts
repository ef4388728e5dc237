// Keeps a workbench running in real time, and puts a new one in its place when its configuration is saved.
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Traffic } from "../capture/traffic";
import type { Configuration } from "../config/configuration";
import { inputsOf } from "../config/inputs";
import { loadConfiguration } from "../config/load";
import { messageOf, PolebridgeError } from "../support/errors";
import { FileWatch } from "../support/file-watch";
import { Turns } from "../support/turns";
import type { Problem } from "./page/protocol";
import { TillPort } from "./till-port";
import { Workbench } from "./workbench";

/** After a stall or a sleep, simulated time falls behind and does not race to catch up. */
const LONGEST_STEP_MS = 250;
const REBUILD_POLL_MS = 40;
/** A file that is written without a pause must not hold input up for ever. */
const LONGEST_REBUILD_MS = 50_000;

export interface LiveOptions {
  /** Gives the wiring diagram as SVG. */
  drawWiring(configuration: Configuration): string;
  /** To play at each start, in place of the sample. */
  traffic?: Traffic;
  /** A serial port on which till software writes. */
  port?: string;
}

export class LiveWorkbench {
  /** Set by the first load, which `open` waits for. */
  workbench!: Workbench;
  problem: Problem | undefined;
  private readonly turns = new Turns();
  private readonly watch = new FileWatch(() => void this.turns.take(() => this.reload()));
  private readonly port: TillPort | undefined;
  private watched: string[];
  private lastMs = performance.now();
  private hasVisitor = false;

  private constructor(
    private readonly path: string,
    private readonly options: LiveOptions,
  ) {
    this.watched = [path];
    // The silences between the till's bytes matter, so simulated time catches up before each piece.
    this.port = options.port === undefined ? undefined : new TillPort(options.port, () => this.advance());
  }

  static async open(path: string, options: LiveOptions): Promise<LiveWorkbench> {
    const live = new LiveWorkbench(path, options);
    try {
      await live.turns.take(() => live.load());
    } catch (error) {
      await live.close();
      throw error;
    }
    return live;
  }

  get wiringDiagram(): string {
    return this.options.drawWiring(this.workbench.wiring.configuration);
  }

  get isRebuilding(): boolean {
    return !this.turns.isFree || this.watch.hasChange;
  }

  /** Input waits for this, so that a scan after a save is answered from the saved prices. */
  async rebuilt(): Promise<void> {
    const deadline = performance.now() + LONGEST_REBUILD_MS;
    while (this.isRebuilding && performance.now() < deadline) await sleep(REBUILD_POLL_MS, 0, { ref: false });
  }

  advance(): void {
    const nowMs = performance.now();
    this.workbench.advance(1000 * Math.min(nowMs - this.lastMs, LONGEST_STEP_MS));
    this.lastMs = nowMs;
  }

  /** The sample waits for the first page, so that it is seen. */
  welcome(): void {
    if (!this.hasVisitor) this.offerSample(this.workbench);
    this.hasVisitor = true;
  }

  close(): Promise<void> {
    this.watch.close();
    return this.turns.take(async () => this.port?.close());
  }

  private offerSample(workbench: Workbench): void {
    if (!this.options.traffic && !this.port && !workbench.hasHadInput) workbench.playSample();
  }

  private async load(): Promise<void> {
    const { path, options } = this;
    const warnings: string[] = [];
    this.watch.follow(this.watched);
    const configuration = loadConfiguration(path, (text) => warnings.push(text));
    this.watched = inputsOf(path, configuration).map(({ source }) => String(source));
    this.watch.follow(this.watched);
    const workbench = await Workbench.open(configuration, warnings);
    if (options.traffic?.steps.length) workbench.play(options.traffic);
    await this.port?.connect(workbench);
    if (this.hasVisitor) this.offerSample(workbench);
    this.workbench = workbench;
  }

  /** After a mistake, the last good configuration goes on running. */
  private async reload(): Promise<void> {
    try {
      await this.load();
      this.problem = undefined;
    } catch (error) {
      this.problem = {
        file: this.isPriceListFault(error) ? "price list" : "configuration",
        text: messageOf(error),
      };
    }
  }

  private isPriceListFault(error: unknown): boolean {
    const [, priceList] = this.watched;
    if (!(error instanceof PolebridgeError) || error.code === "BAD_CONFIGURATION") return false;
    return priceList !== undefined && error.message.includes(basename(priceList));
  }
}
