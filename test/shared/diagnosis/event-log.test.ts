import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { planCore } from "../../../host/toolchain/plan/core";
import { createBridge } from "../../../shared/bridge/bridge";
import { createDigitsWatch, watchDigits } from "../../../shared/diagnosis/digits-watch";
import { createEventLog, EventKind, logEvent, putEvent, RecordAt } from "../../../shared/diagnosis/event-log";
import { prepareFrame } from "../../../shared/output/display-output";
import { showText } from "../../../shared/selector/selector";
import { row } from "../../support/tills";

function recordOf(log, number) {
  const out = Buffer.alloc(100);
  return out.subarray(0, putEvent(log, number, out, 0));
}

test("an event that was overwritten, or has not happened, is not answered with another", () => {
  const log = createEventLog();
  for (let n = 0; n < 66; n++) logEvent(log, EventKind.DisplayLost, n, 0);
  expect([1, 2, 65, 66].map((number) => recordOf(log, number)[RecordAt.Subject])).toEqual([
    undefined,
    2,
    65,
    undefined,
  ]);
});

test("a screen that is replaced while it is being read is logged with its own text", () => {
  const { outputs, selector } = createBridge(
    planCore(configure({ board: "rp2040", displays: [{ type: "led8" }] })).bridge,
  );
  const [output] = outputs;
  const [watch, log] = [createDigitsWatch(output), createEventLog()];
  const show = (text) => showText(selector.contents[0], Buffer.from(text), 0, 0);
  const slice = () => (watchDigits(watch, log), prepareFrame(output, 0));
  const withheld = row("Cash", "20.00") + row("Balance", "7.50");
  show(withheld);
  slice();
  slice();
  show(row("Tea") + row("Total", "1.00"));
  while (output.pacer.length === 0) slice();
  watchDigits(watch, log);
  expect(String(recordOf(log, 0).subarray(RecordAt.Cells))).toBe(withheld);
});
