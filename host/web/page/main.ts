import { DisplayCard } from "./display-card";
import { byId } from "./dom";
import { connectInputs, offerInputs, showWaiting } from "./inputs";
import { addCommands, addNotices, clearCommands, clearNotices, showProblem } from "./lists";
import type { Setup, PageUpdate } from "./protocol";
import { NO_ANSWER, showError } from "./requests";
import { Timeline } from "./timeline";
import { connectTimeline } from "./timeline-controls";

const canvas = byId<HTMLCanvasElement>("timeline");
const timeline = new Timeline(canvas);
let cards: DisplayCard[] = [];
let setups = 0;

function showStatus(status: "Running" | "Rebuilding" | "Stopped" | "Disconnected"): void {
  const element = byId("status");
  if (element.textContent !== status) element.textContent = status;
  element.className = status.toLowerCase();
  document.body.classList.toggle("rebuilding", status === "Rebuilding");
}

/** Comes again after each reconnection and each saved configuration, followed by all that the server still has. */
function start(setup: Setup): void {
  cards = setup.displays.map((display, index) => new DisplayCard(display, index));
  byId("displays").replaceChildren(...cards.map(({ element }) => element));
  byId("board").textContent = setup.board;
  // A new address makes the browser fetch the picture again.
  byId<HTMLImageElement>("wiring").src = `/wiring.svg?${++setups}`;
  offerInputs(setup);
  clearCommands();
  clearNotices();
  showError("");
  timeline.reset(setup.lanes);
}

function showAmount(amount: PageUpdate["state"]["amount"]): void {
  const line = byId("amount");
  line.hidden = amount === undefined;
  line.className = amount?.outcome ?? "";
  line.textContent = amount?.text ?? "";
}

function update({ state, bytes, commands, notices }: PageUpdate): void {
  state.displays.forEach((display, index) => cards[index].show(display));
  showWaiting(state.waitingSteps);
  showStatus(state.isRebuilding ? "Rebuilding" : state.failure === undefined ? "Running" : "Stopped");
  if (state.failure !== undefined) showError(state.failure);
  showProblem(state.problem);
  showAmount(state.amount);
  addCommands(commands);
  addNotices(notices);
  timeline.add(bytes, state.input);
}

function connect(): void {
  const events = new EventSource("/events");
  events.addEventListener("setup", ({ data }) => start(JSON.parse(data)));
  events.addEventListener("update", ({ data }) => update(JSON.parse(data)));
  events.addEventListener("error", () => {
    showStatus("Disconnected");
    const wasRefused = events.readyState === EventSource.CLOSED;
    showError(
      wasRefused ? "The workbench has too many pages open. Close one, and reload this one." : NO_ANSWER,
    );
  });
}

addEventListener("error", ({ message }) => showError(`The page failed: ${message}. Reload it.`));
byId("dismiss").addEventListener("click", clearNotices);
connectInputs();
connectTimeline(timeline, canvas);
connect();
