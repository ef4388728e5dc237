// A running bench, what can be done to it, and what has lately happened on it.
import type { Configuration } from "../config/configuration";
import { messageOf, PolebridgeError } from "../errors";
import type { Bench } from "../simulation/bench";
import { powerOnModel } from "../simulation/board-model";
import { scanBytes } from "../simulation/scan";
import { settle, violationsOf } from "../simulation/testbed";
import type { Traffic } from "../traffic";
import { describe } from "./describe";
import { dialectWarning } from "./dialect-warning";
import { Journal } from "./page/journal";
import { KEPT_BYTES, KEPT_COMMANDS, KEPT_NOTICES } from "./page/protocol";
import type { ListedCommand, Setup, Span, State, WireByte } from "./page/protocol";
import { Till } from "./till";
import { typedBytes } from "./typed-bytes";
import { tapWires } from "./wire-tap";

const SCAN_BACKLOG_US = 5_000_000;

export class Workbench {
  readonly setup: Setup;
  readonly bytes = new Journal<WireByte>(KEPT_BYTES);
  readonly commands = new Journal<ListedCommand>(KEPT_COMMANDS);
  readonly notices = new Journal<string>(KEPT_NOTICES);
  private readonly till: Till | undefined;
  private input: Span | undefined;
  private failure: string | undefined;
  /** The bench's own clock runs ahead of this by the length of a blocking write. */
  private dueUs: number;

  constructor(readonly bench: Bench) {
    const { configuration } = bench;
    const { pos } = configuration.settings;
    this.setup = describe(
      configuration,
      tapWires(bench, (byte) => this.bytes.add(byte)),
    );
    this.till =
      pos &&
      new Till(bench, pos, {
        onSend: (span) => (this.input = span),
        onCommand: (command) => this.commands.add(command),
      });
    settle(bench, bench.nowUs);
    this.dueUs = bench.nowUs;
  }

  static async open(configuration: Configuration): Promise<Workbench> {
    const warnings: string[] = [];
    const workbench = new Workbench(await powerOnModel(configuration, (text) => warnings.push(text)));
    for (const warning of warnings) workbench.notices.add(warning);
    return workbench;
  }

  advance(byUs: number): void {
    if (this.failure !== undefined) return;
    try {
      this.bench.scheduler.runUntil((this.dueUs += byUs));
    } catch (error) {
      this.failure = `The firmware stopped: ${messageOf(error)} Start the workbench again.`;
    }
    for (const violation of violationsOf(this.bench))
      this.notices.add(`A display was sent what its manual forbids: ${violation}`);
    for (const { virtual } of this.bench.stations) virtual.violations.length = 0;
  }

  state(): State {
    const { bench, till, input, failure } = this;
    const displays = bench.stations.map((station) =>
      station.plugged ? { plugged: true, ...station.look(bench.nowUs) } : { plugged: false, screen: [] },
    );
    return { displays, waitingSteps: till?.waitingSteps ?? 0, input, failure };
  }

  type(text: string): void {
    const till = this.requireTill();
    till.play({ steps: [{ bytes: typedBytes(text, till.pos) }] });
  }

  play(traffic: Traffic): void {
    const till = this.requireTill();
    till.play(traffic);
    const warning = dialectWarning("The capture", traffic, till.pos);
    if (warning) this.notices.add(warning);
  }

  stop(): void {
    this.requireTill().stop();
  }

  scan(code: string): void {
    const bytes = scanBytes(code, this.bench.configuration);
    const wire = this.bench.toBoard[this.bench.lineOf("scanner")];
    if (wire.freeUs > this.bench.nowUs + SCAN_BACKLOG_US)
      throw new PolebridgeError("BAD_DATA", "The scanner is still sending earlier scans. Wait a moment.");
    this.input = { startUs: wire.send(bytes), endUs: wire.freeUs };
  }

  setPlugged(index: number, plugged: boolean): void {
    const { stations } = this.bench;
    const station = stations[index];
    if (!station)
      throw new PolebridgeError("BAD_USAGE", `There is no such display. Give 0 to ${stations.length - 1}.`);
    if (plugged && !station.plugged) station.plugIn();
    else station.plugged = plugged;
  }

  private requireTill(): Till {
    if (this.till) return this.till;
    throw new PolebridgeError("BAD_USAGE", "POS bytes need a till. Add `pos` to the configuration.");
  }
}
