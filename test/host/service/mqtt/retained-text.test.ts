import { expect, test } from "vitest";
import { readPlainOrJson } from "../../../../host/service/message";
import { mayShowAmount, TextHistory } from "../../../../host/service/mqtt/retained-text";

test.each([
  ["Total 45.00", true],
  ["Coffee 4,50", true],
  ["TOTAL 45", true],
  ["Rückgeld 5", true],
  ["合計 480", true],
  ["Tea €4", true],
  ["Tea\n45", true],
  ['{"amount": 4}', true],
  ["Lane closed", false],
  ["Cash only", false],
  ["Lane 3 closed", false],
  ["Open 8 to 20", false],
])("%j may show an amount: %s", (text, expected) => {
  expect(mayShowAmount(readPlainOrJson(Buffer.from(text)))).toBe(expected);
});

/** "connect" and "confirm" are the broker's answers. A text that starts with * comes as retained. */
function lastVerdict(events) {
  const history = new TextHistory();
  const verdicts = events.map((event) => {
    if (event === "connect") return history.noteConnection();
    if (event === "confirm") return history.noteSubscription();
    const payload = Buffer.from(event.replace("*", ""));
    return history.judge(payload, readPlainOrJson(payload), event.startsWith("*"));
  });
  return verdicts.at(-1);
}

const CONNECT = ["connect", "confirm"];
const TIMED = '*{"lines": ["Back soon"], "seconds": 60}';

test.each([
  ["a notice at the start", [...CONNECT, "*Lane closed"], "show"],
  ["a total at the start", [...CONNECT, "*Total 45.00"], "ignore"],
  ["the same total at a reconnection", [...CONNECT, "*Total 45.00", ...CONNECT, "*Total 45.00"], "ignore"],
  ["a total that was published during an outage", [...CONNECT, ...CONNECT, "*Total 45.00"], "show"],
  ["a timed text that was published during an outage", [...CONNECT, "*Hello", ...CONNECT, TIMED], "clear"],
  ["a text that is older than a live one", [...CONNECT, "Total 45.00", "*Lane closed"], "ignore"],
  [
    "an old notice that a live total has replaced",
    [...CONNECT, "*Closed", "Total 4.50", "confirm", "*Closed", ...CONNECT, "*Closed"],
    "ignore",
  ],
  [
    "a notice that is published again",
    [...CONNECT, "*Closed", "Total 4.50", "confirm", "*Total 4.50", ...CONNECT, "*Closed"],
    "show",
  ],
  [
    "a notice, after an outage that came just after a live total",
    [...CONNECT, "*Closed", "Total 4.50", ...CONNECT, "*Closed"],
    "show",
  ],
  [
    "a total, after an outage that came just after another",
    [...CONNECT, "Total 4.50", ...CONNECT, "*Total 1.00"],
    "clear",
  ],
  [
    "a total, after an outage that came just after a notice",
    [...CONNECT, "Closed", ...CONNECT, "*Total 1.00"],
    "ignore",
  ],
])("the verdict on %s", (_, events, verdict) => expect(lastVerdict(events)).toBe(verdict));
