// The core on this computer's ports, in real time.
import { LINK_PORT, missInput, spoilInput } from "../../../firmware/core";
import { Ascii } from "../../../shared/base/ascii";
import { demandAnswer, isBusy, type DisplayOutput } from "../../../shared/output/display-output";
import { setClocks } from "../../../shared/bridge/clocks";
import { addResponder } from "../../../shared/bridge/link/responder";
import { createFindings } from "../../../shared/detect/findings";
import { createDiagnosis, type Diagnosis } from "../../../shared/diagnosis/diagnosis";
import { createLogResponder } from "../../../shared/diagnosis/log-responder";
import type { Screen } from "../../../shared/screen/screen";
import { showText } from "../../../shared/selector/selector";
import type { Configuration } from "../../config/configuration";
import { planCore } from "../../toolchain/plan/core";
import { planDiagnosis } from "../../toolchain/plan/diagnosis";
import type { Images } from "../../toolchain/images/images";
import { secondsSinceMidnight } from "../../support/time";
import { realTimeUs, waitUntil } from "./clock";
import { closeDevices, type Devices } from "./devices";
import { allowForUsbCable, awaitLastByte } from "./port-slack";
import { NodeCore } from "./node-core";
import { LineSearch } from "./line-search";
import { AUTO } from "../../config/schema";
import { findableFormats } from "../../support/line-settings";
import { finderOf, restartFinder, type Finder } from "../../../shared/detect/finder";
import { createFindingsReport } from "../../../shared/bridge/link/findings-report";

const WIND_DOWN_LIMIT_US = 10_000_000;
/** Windows ends a program about 5 s after its console is closed. */
const BLANKING_LIMIT_US = 4_000_000;
const CLOCK_TOLERANCE_SECONDS = 2;

function hasDigit({ cells, columns, rows }: Screen): boolean {
  return cells.subarray(0, columns * rows).some((cell) => cell >= Ascii.Zero && cell <= Ascii.Nine);
}

export class HostBridge {
  readonly node: NodeCore;
  readonly diagnosis: Diagnosis;
  tillHeardAt: Date | undefined;
  private readonly search: LineSearch | undefined;
  private linkAnswer: string | undefined;

  /** Takes the devices over. The first paint starts once the caller yields. */
  constructor(
    configuration: Configuration,
    private readonly devices: Devices,
    images: Images,
  ) {
    this.node = new NodeCore(planCore(configuration), {
      nowUs: realTimeUs,
      after: (delayUs, action) => {
        // The core reads the clock again, so a timer that is early does no harm.
        const timer = setTimeout(action, Math.ceil(delayUs / 1000));
        return () => clearTimeout(timer);
      },
      write: (index, bytes) => this.write(index, bytes),
      transfer: (address, bytes) => devices.bus!.transfer(address, bytes),
    });
    const { bridge, link } = this.node.core;
    const finder = finderOf(bridge.pos);
    if (finder) addResponder(link, createFindingsReport(finder.findings));
    const { pos } = configuration.settings;
    if (finder && pos?.baud === AUTO) this.search = this.searchLine(finder, findableFormats(pos));
    this.diagnosis = this.node.diagnosis = createDiagnosis(
      planDiagnosis(configuration),
      bridge,
      [],
      finder?.findings ?? createFindings(),
    );
    addResponder(link, createLogResponder(this.diagnosis));
    this.node.attachImages(images);
    devices.ports.forEach((port, index) => {
      port.onData = (bytes) => {
        if (port.configured.role === "pos") this.tillHeardAt = new Date();
        if (this.search && port.configured.role === "pos") this.search.receive(bytes);
        else this.node.receive(index, bytes);
      };
      port.onChange = () => this.followPort(index);
      this.noteDisplayPort(index);
    });
  }

  get outputs(): readonly DisplayOutput[] {
    return this.node.core.bridge.outputs;
  }

  /** Gives the core a frame of the link, which it answers at once. */
  exchange(frame: string): string | undefined {
    this.linkAnswer = undefined;
    this.node.receive(LINK_PORT, Buffer.from(`${frame}\n`, "latin1"));
    return this.linkAnswer;
  }

  /** Leaves a clock alone that is nearly right, so that it never steps back and forth. */
  correctClock(time: Date): void {
    const { selector } = this.node.core.bridge;
    const seconds = secondsSinceMidnight(time);
    if (selector.clockSeconds < 0 || Math.abs(selector.clockSeconds - seconds) > CLOCK_TOLERANCE_SECONDS)
      setClocks(this.node.core.bridge, seconds);
  }

  /**
   * Stops taking input, and blanks each display that shows a digit, since that may be part of an amount.
   * It waits until every display shows its screen: a total may still be lit where the screen has moved on.
   */
  async blankAmounts(): Promise<void> {
    const { node, outputs } = this;
    for (const port of this.devices.ports) if (port.configured.role !== "display") port.onData = () => {};
    // Input that has already come can bring another amount, so each check blanks again.
    const blankAndCheck = (): boolean => {
      for (const [index, content] of node.core.bridge.selector.contents.entries())
        if (hasDigit(content.screen)) {
          showText(content, new Uint8Array(content.plan.cells).fill(Ascii.Space), 0, 0);
          demandAnswer(outputs[index], node.nowUs);
          node.wake();
        }
      return !outputs.some(isBusy);
    };
    await waitUntil(blankAndCheck, BLANKING_LIMIT_US);
  }

  /** Leaves no display in the middle of a command. */
  async close(): Promise<void> {
    const { node, outputs } = this;
    this.search?.stop();
    node.windDown();
    await waitUntil(
      () => !node.isWriting && outputs.every(({ pacer }) => pacer.sent === 0),
      WIND_DOWN_LIMIT_US,
    );
    node.stop();
    await this.drain();
    await closeDevices(this.devices);
  }

  async drain(): Promise<void> {
    await Promise.all(this.outputs.map(({ pacer }) => awaitLastByte(pacer, this.node.nowUs)));
    await Promise.all(this.devices.ports.map((port) => port.drain()));
  }

  private searchLine(finder: Finder, formats: boolean[]): LineSearch {
    const { node } = this;
    const { posPort } = node.core.plan;
    return new LineSearch(finder.findings, formats, {
      setLine: (line) => void this.devices.ports[posPort].setLine(line),
      deliver: (bytes) => node.receive(posPort, bytes),
      spoil: () => {
        spoilInput(node.core, posPort);
        node.wake();
      },
      restart: () => restartFinder(finder),
    });
  }

  private outputOn(index: number): DisplayOutput | undefined {
    return this.outputs[this.node.core.plan.routes.indexOf(index)];
  }

  private async write(index: number, bytes: Uint8Array): Promise<void> {
    if (index === LINK_PORT) return void (this.linkAnswer = Buffer.from(bytes).toString("latin1"));
    const timing = this.outputOn(index)?.pacer.timing;
    const search = index === this.node.core.plan.posPort ? this.search : undefined;
    await this.devices.ports[index].write(search?.encode(bytes) ?? bytes);
    if (timing) await allowForUsbCable(timing, bytes.length);
  }

  private noteDisplayPort(index: number): void {
    const output = this.outputOn(index);
    if (output)
      this.diagnosis.displays[output.index].isUnplugged = this.devices.ports[index].loss !== undefined;
  }

  private followPort(index: number): void {
    const output = this.outputOn(index);
    this.noteDisplayPort(index);
    if (this.devices.ports[index].loss) missInput(this.node.core, index);
    else if (output) this.node.restart(output);
    this.node.wake();
  }
}
