// A running simulation, what can be done to it, and what has lately happened on it.
import type { Configuration } from "../config/configuration";
import { messageOf, PolebridgeError } from "../support/errors";
import type { SimulatedWiring } from "../simulation/simulated-wiring";
import { powerOnModel } from "../simulation/board-model";
import { sampleCode, sampleSale } from "../simulation/samples";
import { bracketsIn, typedBytes } from "../simulation/typed-bytes";
import { scanBytes } from "../simulation/scan";
import { settle, violationsOf } from "../simulation/simulation";
import { AmountWatcher, type Verdict } from "../capture/analysis/amount-watcher";
import type { Traffic } from "../capture/traffic";
import { amountLine } from "./amount-line";
import { describe } from "./describe";
import { dialectWarning } from "./dialect-warning";
import { Journal } from "./page/journal";
import { KEPT_BYTES, KEPT_COMMANDS, KEPT_NOTICES } from "./page/protocol";
import type { ListedCommand, Setup, Span, WorkbenchState, WireByte } from "./page/protocol";
import { Till } from "./till";
import { typedScreen } from "./typed-screen";
import { tapWires } from "./wire-tap";
import { fixedPos } from "../config/auto";

const SCAN_BACKLOG_US = 5_000_000;
/** Long enough to read a screen, and to look at what it caused. */
const SAMPLE_SCREEN_MS = 2500;

export class Workbench {
  readonly setup: Setup;
  readonly bytes = new Journal<WireByte>(KEPT_BYTES);
  readonly commands = new Journal<ListedCommand>(KEPT_COMMANDS);
  readonly notices = new Journal<string>(KEPT_NOTICES);
  private readonly till: Till | undefined;
  private readonly amounts: AmountWatcher | undefined;
  private input: Span | undefined;
  private failure: string | undefined;
  /** The simulation's own clock runs ahead of this by the length of a blocking write. */
  private dueUs: number;

  private isSamplePlaying = false;
  /** When the answer to the last scan goes, and the verdict on the till's screen when it came. */
  private lastScan: { untilUs: number; verdict: Verdict | undefined } | undefined;

  private constructor(
    readonly wiring: SimulatedWiring,
    sampleScan: string | undefined,
  ) {
    const { configuration } = wiring;
    const { pos } = configuration.settings;
    this.setup = describe(
      configuration,
      tapWires(wiring, (byte) => this.bytes.add(byte)),
      sampleScan,
    );
    this.till =
      pos &&
      new Till(wiring, fixedPos(pos), {
        onSend: (span) => (this.input = span),
        onCommand: (command) => this.commands.add(command),
      });
    if (pos) {
      const amounts = (this.amounts = new AmountWatcher(configuration));
      wiring.toBoard[wiring.portOf("pos")].listeners.push((byte, _startUs, endUs) =>
        amounts.receive(byte, endUs),
      );
    }
    settle(wiring, wiring.nowUs);
    this.dueUs = wiring.nowUs;
  }

  /** It shows the `warnings`, and adds those of the build. */
  static async open(configuration: Configuration, warnings: string[] = []): Promise<Workbench> {
    const wiring = await powerOnModel(configuration, (text) => warnings.push(text));
    const workbench = new Workbench(wiring, await sampleCode(configuration));
    for (const warning of warnings) workbench.notices.add(warning);
    return workbench;
  }

  get hasHadInput(): boolean {
    return this.input !== undefined;
  }

  advance(byUs: number): void {
    if (this.failure !== undefined) return;
    try {
      this.wiring.scheduler.runUntil((this.dueUs += byUs));
    } catch (error) {
      this.failure = `The firmware stopped: ${messageOf(error)} Save the configuration to start it again.`;
    }
    this.amounts?.runUntil(this.dueUs);
    for (const violation of violationsOf(this.wiring))
      this.notices.add(`A display was sent what its manual forbids: ${violation}`);
    for (const { virtual } of this.wiring.cabledDisplays) virtual.violations.length = 0;
  }

  state(): WorkbenchState {
    const { wiring, till, input, failure, lastScan } = this;
    const displays = wiring.cabledDisplays.map((cabled) =>
      cabled.plugged ? { plugged: true, ...cabled.look(wiring.nowUs) } : { plugged: false, screen: [] },
    );
    const verdict = this.amounts?.verdict;
    const isScanShown = !!lastScan && wiring.nowUs < lastScan.untilUs && lastScan.verdict === verdict;
    const amount = till && amountLine(wiring.configuration.displays, displays, { verdict, isScanShown });
    return { displays, waitingSteps: till?.waitingSteps ?? 0, input, amount, failure };
  }

  /** Sends the line as it is. */
  type(text: string): void {
    this.sendTyped(text, text);
  }

  /** Replaces the till's screen with the line. A line that has bytes of its own is sent as it is. */
  typeScreen(text: string): void {
    const hasBytes = bracketsIn(text).some(({ bytes }) => bytes);
    this.sendTyped(text, hasBytes ? text : typedScreen(text, this.requireTill().pos));
  }

  play(traffic: Traffic): void {
    const till = this.takeTill();
    till.play(traffic);
    const warning = dialectWarning("The capture", traffic, till.pos);
    if (warning) this.notices.add(warning);
  }

  /** The sample sale, or without a till the sample scan. Any other input ends it. */
  playSample(): void {
    const { till, setup } = this;
    if (till) {
      this.takeTill().play({ ...sampleSale(till.pos), everyMs: SAMPLE_SCREEN_MS });
      this.isSamplePlaying = true;
    } else if (setup.sampleScan !== undefined) this.scan(setup.sampleScan);
  }

  /** Bytes from real till software, as they come. */
  receive(bytes: Uint8Array): void {
    this.takeTill().receive(bytes);
  }

  stop(): void {
    this.requireTill().stop();
  }

  scan(code: string): void {
    const bytes = scanBytes(code, this.wiring.configuration);
    const wire = this.wiring.toBoard[this.wiring.portOf("scanner")];
    if (wire.freeUs > this.wiring.nowUs + SCAN_BACKLOG_US)
      throw new PolebridgeError("BAD_DATA", "The scanner is still sending earlier scans. Wait a moment.");
    this.endSample();
    this.input = { startUs: wire.send(bytes), endUs: wire.freeUs };
    const { showSeconds } = this.wiring.configuration.settings.scanner!;
    this.lastScan = { untilUs: wire.freeUs + showSeconds * 1e6, verdict: this.amounts?.verdict };
  }

  setPlugged(index: number, plugged: boolean): void {
    const { cabledDisplays } = this.wiring;
    const cabled = cabledDisplays[index];
    if (!cabled)
      throw new PolebridgeError(
        "BAD_USAGE",
        `There is no such display. Give 0 to ${cabledDisplays.length - 1}.`,
      );
    if (plugged && !cabled.plugged) cabled.plugIn();
    else cabled.plugged = plugged;
  }

  private sendTyped(typed: string, raw: string): void {
    const till = this.takeTill();
    till.play({ steps: [{ bytes: typedBytes(raw, till.pos) }] });
    const plain = bracketsIn(typed).find(({ bytes }) => !bytes);
    if (plain)
      this.notices.add(
        `${plain.text} was sent as text. For bytes, write names or pairs of hexadecimal digits, as in <ESC @> or <1B 40>.`,
      );
  }

  private endSample(): void {
    if (this.isSamplePlaying) this.till!.stop();
    this.isSamplePlaying = false;
  }

  private takeTill(): Till {
    this.endSample();
    return this.requireTill();
  }

  private requireTill(): Till {
    if (this.till) return this.till;
    throw new PolebridgeError("BAD_USAGE", "POS bytes need a till. Add `pos` to the configuration.");
  }
}
