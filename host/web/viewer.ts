import type { ServerResponse } from "node:http";
import type { LiveWorkbench } from "./live-workbench";
import type { PageUpdate } from "./page/protocol";
import type { Workbench } from "./workbench";

/** One open page, fed by server-sent events. */
export class Viewer {
  private places = { bytes: 0, commands: 0, notices: 0 };
  private lastState = "";
  /** The one that the page was last told about. */
  private workbench: Workbench | undefined;

  constructor(
    private readonly live: LiveWorkbench,
    private readonly response: ServerResponse,
  ) {
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    this.update();
  }

  /** A page that reads slowly skips updates, so nothing piles up for it. */
  update(): void {
    if (this.response.writableNeedDrain) return;
    const { workbench, problem, isRebuilding } = this.live;
    if (workbench !== this.workbench) this.introduce(workbench);
    const { bytes, commands, notices } = workbench;
    const update: PageUpdate = {
      state: { ...workbench.state(), problem, isRebuilding },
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

  private introduce(workbench: Workbench): void {
    this.workbench = workbench;
    this.places = { bytes: 0, commands: 0, notices: 0 };
    this.lastState = "";
    this.send("setup", workbench.setup);
  }

  private send(event: "setup" | "update", data: object): void {
    this.response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  }
}
