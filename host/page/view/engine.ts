// Starts the workers. Each runs the same script, which the page holds as data.
import { wrap, type Remote } from "comlink";
import { byId } from "../../web/page/dom";
import type { Engine } from "../engine/main";

let scriptUrl: string | undefined;

export function showPageFailure(cause: string): void {
  const note = byId("page-failure");
  note.hidden = false;
  note.textContent = `The page has failed: ${cause}. Load it again, in a current Chrome or Edge.`;
}

export function startEngine(): Remote<Engine> {
  scriptUrl ??= URL.createObjectURL(
    new Blob([JSON.parse(byId("engine").textContent)], { type: "text/javascript" }),
  );
  const worker = new Worker(scriptUrl);
  worker.addEventListener("error", ({ message }) => showPageFailure(message ?? "its worker did not start"));
  return wrap<Engine>(worker);
}

let planner: Remote<Engine> | undefined;

/** Drafts and builds have a worker apart from the adapter's, whose link must not wait for them. */
export function plannerEngine(): Remote<Engine> {
  return (planner ??= startEngine());
}
