// Drives the core in Node and the compiled core with the same calls, and fails at the first difference.
import { expect } from "vitest";
import * as node from "../../firmware/core";
import { COUNT_MASK, COUNT_SHIFT, OFFSET_MASK, ROUTE_SHIFT } from "../../firmware/thumb/job-layout";
import { configure } from "../../host/config/load";
import { compileCore } from "../../host/toolchain/espruino/index";
import { imagesOf } from "../../host/toolchain/images/images";
import { planCore } from "../../host/toolchain/plan/core";
import { CLOCK_WRAP_US, untilUs } from "../../shared/base/arithmetic";
import { SEND } from "../../shared/output/pacer";
import { load } from "../host/toolchain/thumb/compiled";

const [ACK, NAK] = [0x06, 0x15];
/** Of so many answers from a display, one is a refusal and one is lost. */
const ANSWERS_PER_FAULT = 23;

const hex = (bytes) => Buffer.from(bytes).toString("hex");

export class LockStep {
  /** Never wraps. */
  elapsedUs = 0;
  /** Every job so far, as its route and its bytes. */
  jobs = [];
  private answers = 0;

  static async start(settings) {
    const configuration = configure({ board: "espruino-rp2040", ...settings });
    const cores = new LockStep(
      node.createCore(planCore(configuration)),
      load(await compileCore(planCore(configuration))),
    );
    const images = await imagesOf(configuration);
    for (const [entry, text] of Object.entries({
      attachCatalog: images.catalog,
      attachSettings: images.settings,
    })) {
      const image = Buffer.from(text, "latin1");
      node[entry](cores.core, image, image.length);
      cores.thumb.call(entry, cores.thumb.place(image), image.length);
    }
    return cores;
  }

  private constructor(
    readonly core,
    private readonly thumb,
  ) {}

  get nowUs() {
    return this.elapsedUs % CLOCK_WRAP_US;
  }

  /** Calls an entry of both cores. */
  call(entry, ...values) {
    node[entry](this.core, ...values);
    this.thumb.call(entry, ...values.map(Number));
  }

  receive(port, bytes) {
    this.core.inbox.set(bytes);
    this.thumb.memory.set(bytes, this.thumb.call("inboxOffset"));
    this.call("receive", port, bytes.length, this.nowUs);
  }

  /** Hands the bytes over in pieces, with `pauseUs` of work after each. */
  send(port, bytes, pieceBytes = node.INBOX_BYTES, pauseUs = 1000) {
    for (let at = 0; at < bytes.length; at += pieceBytes) {
      this.receive(port, bytes.subarray(at, at + pieceBytes));
      this.run(pauseUs);
    }
  }

  run(forUs) {
    const endUs = this.elapsedUs + forUs;
    while (this.elapsedUs < endUs) {
      const [inNode, compiled] = [this.advanceInNode(), this.advanceCompiled()];
      // `expect` is too slow to call at every step.
      if (JSON.stringify(compiled) !== JSON.stringify(inNode))
        expect(compiled, `the compiled core at ${this.elapsedUs} us`).toEqual(inNode);
      if (inNode.job) this.finish(inNode.job);
      else this.elapsedUs = Math.min(this.elapsedUs + inNode.waitUs, endUs);
    }
  }

  private advanceInNode() {
    let waitUs = 0;
    while (waitUs === 0) waitUs = node.advance(this.core, this.nowUs, this.nowUs);
    if (waitUs !== SEND) return { waitUs };
    const { route, bytes, from, count, readyUs } = this.core.job;
    return { job: { route, bytes: hex(bytes.subarray(from, from + count)), readyUs } };
  }

  private advanceCompiled() {
    const { call, memory } = this.thumb;
    const result = call("advance", this.nowUs, this.nowUs);
    if (result > 0) return { waitUs: result };
    const route = ~result >> ROUTE_SHIFT;
    const count = (~result >> COUNT_SHIFT) & COUNT_MASK;
    const offset = ~result & OFFSET_MASK;
    const readyUs = call("jobReadyUs") & (CLOCK_WRAP_US - 1);
    return { job: { route, bytes: hex(memory.subarray(offset, offset + count)), readyUs } };
  }

  private finish(job) {
    const { pacer } = this.core.job;
    this.jobs.push(job);
    this.elapsedUs += Math.max(untilUs(job.readyUs, this.nowUs), 0);
    this.call("finishJob", this.nowUs, job.route < node.FIRST_ADDRESS || this.nextAnswer() === ACK);
    const answer = pacer?.awaiting && this.nextAnswer();
    if (answer) this.receive(job.route, Uint8Array.of(answer));
  }

  private nextAnswer() {
    const turn = ++this.answers % ANSWERS_PER_FAULT;
    return turn === 0 ? NAK : turn === 10 ? undefined : ACK;
  }
}
