// Explains what the displays of digits show. It starts from their glass, so it cannot disagree with them.
import { describeVerdict, type Verdict } from "../capture/analysis/amount-watcher";
import type { ResolvedDisplay } from "../config/display";
import { follows } from "../config/contents";
import type { AmountLine, DisplayState } from "./page/protocol";

export interface AmountSources {
  /** What the reader of amounts made of the till's last screen. */
  verdict: Verdict | undefined;
  /** The answer to a scan is up, and the till's screen has not changed since. */
  isScanShown: boolean;
}

/** Undefined while the display shows something else, such as an idle page or a half-sent amount. */
function explain(
  display: ResolvedDisplay,
  state: DisplayState,
  sources: AmountSources,
): AmountLine | undefined {
  const { verdict, isScanShown } = sources;
  if (display.facts.text || !state.plugged) return undefined;
  if (isScanShown && follows(display, "scans"))
    return { outcome: "none", text: "The digits show the answer to the scan, and not the till's amount." };
  if (!verdict || !follows(display, "pos")) return undefined;
  const digits = state.screen[0].trim();
  const isDashes = /^-+$/.test(digits);
  if (verdict.outcome === "shown" && isDashes)
    return {
      outcome: "withheld",
      text: `Amount withheld: ${verdict.digits} does not fit ${display.columns} digits, so dashes stand for it.`,
    };
  const agrees = isDashes || digits === (verdict.digits ?? "");
  return agrees ? { outcome: verdict.outcome, text: describeVerdict(verdict) } : undefined;
}

export function amountLine(
  displays: ResolvedDisplay[],
  states: DisplayState[],
  sources: AmountSources,
): AmountLine | undefined {
  const lines = displays.flatMap((display, index) => {
    const line = explain(display, states[index], sources);
    return line ? [{ ...line, index }] : [];
  });
  if (lines.length === 0) return undefined;
  const { outcome } = lines.find((line) => line.outcome === "withheld") ?? lines[0];
  const isOnlyOne = displays.filter(({ facts }) => !facts.text).length === 1;
  const texts = lines.map(({ index, text }) => (isOnlyOne ? text : `Display ${index + 1}: ${text}`));
  return { outcome, text: texts.join(" ") };
}
