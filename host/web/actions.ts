// What the page can ask for, by the path that it posts to.
import { decodeUnicode } from "../support/unicode";
import { isTrafficPath, parseTraffic, type Traffic } from "../capture/traffic";
import { UPLOAD_LIMIT_BYTES } from "./page/protocol";
import type { Workbench } from "./workbench";

interface Action {
  limitBytes: number;
  run(workbench: Workbench, body: Buffer, query: URLSearchParams): Promise<void> | void;
}

const TYPED_LIMIT_BYTES = 16 * 1024;

function textAction(run: (workbench: Workbench, text: string) => Promise<void> | void): Action {
  return { limitBytes: TYPED_LIMIT_BYTES, run: (workbench, body) => run(workbench, body.toString()) };
}

function trafficOf(body: Buffer, name: string): Traffic {
  if (!isTrafficPath(name)) return { steps: [{ bytes: body }] };
  return parseTraffic(decodeUnicode(body) ?? body.toString("latin1"), name);
}

export const ACTIONS = new Map<string, Action>([
  ["/type", textAction((workbench, text) => workbench.type(text))],
  ["/screen", textAction((workbench, text) => workbench.typeScreen(text))],
  ["/scan", textAction((workbench, code) => workbench.scan(code))],
  ["/sample", textAction((workbench) => workbench.playSample())],
  ["/stop", textAction((workbench) => workbench.stop())],
  ["/plug", textAction((workbench, index) => workbench.setPlugged(parseInt(index), true))],
  ["/unplug", textAction((workbench, index) => workbench.setPlugged(parseInt(index), false))],
  [
    "/capture",
    {
      limitBytes: UPLOAD_LIMIT_BYTES,
      run: (workbench, body, query) => workbench.play(trafficOf(body, query.get("name") ?? "")),
    },
  ],
]);
