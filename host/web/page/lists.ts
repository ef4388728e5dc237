// The decoded commands, the warnings, and the mistakes in a saved configuration.
import { appendAtMost, byId, html } from "./dom";
import { KEPT_COMMANDS, KEPT_NOTICES, type ListedCommand, type Problem } from "./protocol";

const NEAR_END_PIXELS = 24;

/** Where the list was last scrolled to for the reader. A list that gets less room is still there, though no longer at its end. */
let followedTop = 0;

function rowOf({ hex, text, meaning, support }: ListedCommand): HTMLElement {
  return html(
    "tr",
    { class: text === undefined ? support : `${support} text` },
    html("td", { title: hex }, text === undefined ? hex : `"${text}"`),
    html("td", {}, support === "done" || support === "unknown" ? meaning : `${meaning} (${support})`),
  );
}

export function addCommands(commands: ListedCommand[]): void {
  if (commands.length === 0) return;
  const scroller = byId("commands-scroll");
  const endTop = Math.min(followedTop, scroller.scrollHeight - scroller.clientHeight);
  const isFollowing = scroller.scrollTop > endTop - NEAR_END_PIXELS;
  appendAtMost(byId("commands"), commands.map(rowOf), KEPT_COMMANDS);
  byId("no-commands").hidden = true;
  if (isFollowing) scroller.scrollTop = scroller.scrollHeight;
  followedTop = isFollowing ? scroller.scrollTop : Infinity;
}

export function addNotices(notices: string[]): void {
  if (notices.length === 0) return;
  byId("notices-panel").hidden = false;
  appendAtMost(
    byId("notices"),
    notices.map((notice) => html("li", {}, notice)),
    KEPT_NOTICES,
  );
}

export function showProblem(problem: Problem | undefined): void {
  byId("problem-panel").hidden = !problem;
  if (!problem || byId("problem").textContent === problem.text) return;
  byId("problem-heading").textContent = `The saved ${problem.file} has a mistake`;
  byId("problem").textContent = problem.text;
}

export function clearCommands(): void {
  byId("commands").replaceChildren();
  byId("no-commands").hidden = false;
}

export function clearNotices(): void {
  byId("notices").replaceChildren();
  byId("notices-panel").hidden = true;
}
