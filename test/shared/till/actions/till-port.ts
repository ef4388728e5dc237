// A till's port on a simulated clock, with no display behind it.
import { HOST } from "../../../../boards/host";
import { listCommands } from "../../../../host/capture/analysis/listing";
import { posSettingsOf } from "../../../../host/capture/analysis/pos-settings";
import { codePageGlyphs } from "../../../../host/text/characters/code-pages";
import { Repertoire } from "../../../../host/text/characters/repertoire";
import { planPos } from "../../../../host/toolchain/plan/pos";
import { CLOCK_WRAP_US } from "../../../../shared/base/arithmetic";
import { admitInput, createPosPort, pollPos } from "../../../../shared/till/pos-port";
import { bytes } from "../../../support/traffic";

const BYTE_US = 1042;
export const HOLD_MS = 110;
export const TIMEOUT_MS = 510;

const repertoire = Repertoire.of([], [codePageGlyphs("cp858")]);
const plans = new Map();

const asBytes = (input) => (typeof input === "string" ? bytes(input) : input);

function planOf(pos) {
  const key = JSON.stringify(pos);
  const options = { alphabet: repertoire, characters: repertoire.characters, hasPrinter: true };
  if (!plans.has(key)) plans.set(key, planPos(posSettingsOf(pos), { ...HOST, receiveLatencyUs: 0 }, options));
  return plans.get(key);
}

/** Rows without their trailing spaces, joined by `|`. */
export const brief = (rows) => rows.map((row) => row.trimEnd()).join("|");

export class TillPort {
  replies = [];
  printed = [];
  /** Every different screen that was published. */
  history = [];
  nowUs = 0;
  version = 0;
  port;

  constructor(pos = {}) {
    this.port = createPosPort(planOf(pos));
  }

  get screen() {
    return this.port.decoder.terminal.screen;
  }

  get faults() {
    return this.port.decoder.faults;
  }

  get text() {
    const { cells, columns } = this.screen;
    const all = Array.from(cells, (cell) => repertoire.characterOf(cell)).join("");
    return brief(all.match(new RegExp(`.{${columns}}`, "g")));
  }

  /** Bytes arrive at 9600 baud, and are handed over `pieceBytes` at a time. */
  send(input, pieceBytes = 1) {
    const all = asBytes(input);
    for (let at = 0; at < all.length; at += pieceBytes) {
      const piece = all.subarray(at, at + pieceBytes);
      this.nowUs += BYTE_US;
      const place = admitInput(this.port, piece.length, this.nowUs % CLOCK_WRAP_US);
      if (place >= 0) this.port.decoder.input.set(piece, place);
      this.work();
    }
    return this;
  }

  wait(ms) {
    const endUs = this.nowUs + ms * 1000;
    for (let waitUs = this.work(); this.nowUs + waitUs <= endUs; waitUs = this.work()) this.nowUs += waitUs;
    this.nowUs = endUs;
    return this;
  }

  show(input, pieceBytes = 1) {
    return this.send(input, pieceBytes).wait(HOLD_MS).text;
  }

  work() {
    const { replies, printed } = this.port.decoder;
    for (let slices = 0; slices < 10_000; slices++) {
      const waitUs = pollPos(this.port, this.nowUs % CLOCK_WRAP_US);
      this.replies.push(...replies.bytes.subarray(0, replies.length));
      this.printed.push(...printed.bytes.subarray(0, printed.length));
      replies.length = printed.length = 0;
      if (this.version !== this.screen.version && this.history.at(-1) !== this.text)
        this.history.push(this.text);
      this.version = this.screen.version;
      if (waitUs > 0) return waitUs;
    }
    throw new Error("The port never comes to rest");
  }
}

export async function listing(pos, ...steps) {
  const entries = [];
  for await (const batch of listCommands(posSettingsOf(pos), { steps: steps.map((step) => [asBytes(step)]) }))
    entries.push(...batch);
  return entries;
}
