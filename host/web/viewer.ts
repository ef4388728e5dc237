import type { ServerResponse } from "node:http";
import type { PageUpdate } from "./page/protocol";
import type { Workbench } from "./workbench";

/** One open page, fed by server-sent events. */
export class Viewer {
  private places = { bytes: 0, commands: 0, notices: 0 };
  private lastState = "";

  constructor(
    private readonly workbench: Workbench,
    private readonly response: ServerResponse,
  ) {
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    this.send("setup", workbench.setup);
    this.update();
  }

  /** A page that reads slowly skips updates, so nothing piles up for it. */
  update(): void {
    if (this.response.writableNeedDrain) return;
    const { bytes, commands, notices } = this.workbench;
    const update: PageUpdate = {
      state: this.workbench.state(),
      bytes: bytes.since(this.places.bytes),
      commands: commands.since(this.places.commands),
      notices: notices.since(this.places.notices),
    };
    const state = JSON.stringify(update.state);
    if (
      state === this.lastState &&
      update.bytes.length + update.commands.length + update.notices.length === 0
    )
      return;
    this.lastState = state;
    this.places = { bytes: bytes.count, commands: commands.count, notices: notices.count };
    this.send("update", update);
  }

  private send(event: "setup" | "update", data: object): void {
    this.response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  }
}
