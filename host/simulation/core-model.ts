// The core itself on a bench, with no board in between: nothing is late and work takes no time.
import { LINK_LINE, type Adapter } from "../../firmware/adapter";
import { isBusy } from "../../shared/output/channel";
import { HOST } from "../../boards/host";
import type { Configuration } from "../config/configuration";
import { planAdapter } from "../plan/adapter";
import { NodeAdapter } from "../runtime/node-adapter";
import { settingsImage } from "../store/settings-image";
import { Bench } from "./bench";

const POLL_US = 1000;

function isDecoding({ bridge: { pos } }: Adapter): boolean {
  const macro = pos?.decoder.effects.macro;
  return (
    pos !== undefined &&
    (pos.fresh || pos.unpublished || (macro !== undefined && macro.effect.on && !macro.playedOnce))
  );
}

export class CoreBench extends Bench {
  readonly node: NodeAdapter;
  /** Told of each write to a UART as a whole. */
  onWrite: (line: number, bytes: Uint8Array, startUs: number, endUs: number) => void = () => {};

  onLinkReply: (line: string) => void = () => {};

  constructor(configuration: Configuration, catalog = "") {
    super({ ...configuration, board: { ...HOST, receiveLatencyUs: 0, queueBytes: 1000 } });
    this.node = new NodeAdapter(planAdapter(this.configuration), {
      nowUs: () => this.nowUs,
      after: (delayUs, action) => this.scheduler.at(this.nowUs + delayUs, action),
      write: (line, bytes) => {
        if (line === LINK_LINE) return this.onLinkReply(Buffer.from(bytes).toString("latin1"));
        const firstUs = this.fromBoard[line].send(bytes);
        this.onWrite(line, bytes, firstUs, this.fromBoard[line].freeUs);
      },
      transfer: (address, bytes) => this.transfer(address, bytes) === bytes.length,
    });
    this.node.attachImages({ settings: settingsImage(this.configuration), catalog });
    this.toBoard.forEach((wire, line) =>
      wire.listeners.push((byte) => this.node.hear(line, Uint8Array.of(byte))),
    );
  }

  /** Runs until the input has been painted. With `toTheEnd`, also until a cut-off command is given up. */
  runUntilQuiet(toTheEnd = false): void {
    const { adapter } = this.node;
    this.scheduler.runUntil(Math.max(...this.toBoard.map(({ freeUs }) => freeUs)) + 1);
    while (isDecoding(adapter) || (toTheEnd && adapter.bridge.pos?.expecting)) this.run(POLL_US);
    // An effect that outruns its display leaves no moment of rest: one whole paint has to do.
    const limitUs = this.nowUs + 10_000_000;
    while (
      (adapter.bridge.channels.some(isBusy) || this.fromBoard.some(({ freeUs }) => freeUs >= this.nowUs)) &&
      this.nowUs < limitUs
    )
      this.run(POLL_US);
    this.run(Math.max(...this.stations.map(({ display }) => display.facts.transmissionEndUs)));
  }
}
