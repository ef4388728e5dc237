// Each proposal is put into a configuration's text, and the screen is played through the core to a model of the display.
import { expect, test } from "vitest";
import { parse } from "yaml";
import { configure } from "../../../../host/config/load";
import { Judge } from "../../../../host/devices/diagnosis/judge";
import { proposalsFor, withAddition } from "../../../../host/devices/diagnosis/proposals";
import { diagnosed } from "../../../support/diagnosed";
import { tillBytes } from "../../../support/tills";

const SETTINGS = { board: "rp2040", pos: {}, displays: [{ type: "led8" }], amounts: { languages: ["en"] } };
const rowsOf = (screen) => `${screen}|`.split("|", 2).map((row) => row.padEnd(20));

function proposals(screen, settings = SETTINGS) {
  const configuration = configure(settings);
  return proposalsFor(configuration, rowsOf(screen), new Judge(configuration).judgeRows(rowsOf(screen)));
}

function play(settings, screen) {
  const { send, looks, wiring } = diagnosed(settings);
  send(tillBytes("escpos", rowsOf(screen)));
  const [{ screen: digits, lamps }] = looks();
  const { withheld } = wiring.node.core.bridge.outputs[0].painter.inference;
  return withheld > 0 ? "withheld" : `${digits[0].trim()} ${lamps.label}`.trim();
}

test.each([
  ["Cash 20.00|Balance 7.50", ["7.50 change", "7.50 total"]],
  ["Att betala|320", ["320 none", "320 total", "320 paid", "320 change"]],
  ["Tea-1.80", ["1.80 none", "none"]],
  ["12.50   3.20", ["3.20 none", "12.50 none"]],
  ["Total saved 3.50", ["none", "3.50 none"]],
  ["Rice* \\ mix  320", ["320 none", "320 total", "320 paid", "320 change", "none"]],
])("each proposal for %j settles it as its title says", (screen, outcomes) => {
  expect(play(SETTINGS, screen)).toBe("withheld");
  const found = proposals(screen);
  expect(found.map((proposal) => play(withAddition(SETTINGS, proposal), screen))).toEqual(outcomes);
  found.forEach((proposal, index) => {
    const [digits, lamp] = outcomes[index].split(" ");
    const shown = lamp ? `${digits} with ${lamp === "none" ? "no" : `the ${lamp}`} lamp` : "nothing";
    expect(proposal.title.endsWith(`how ${shown}`), proposal.title).toBe(true);
    expect(parse(proposal.yaml)).toEqual(withAddition({}, proposal));
  });
});

test("a proposal holds for the next sale's amounts, and leaves other screens alone", () => {
  const balance = withAddition(SETTINGS, proposals("Cash 20.00|Balance 7.50")[0]);
  expect(play(balance, "Cash 100.00|Balance 12.05")).toBe("12.05 change");
  const pair = withAddition(SETTINGS, proposals("12.50   3.20")[0]);
  expect([play(pair, " 1.00   9.99"), play(pair, "Milk    1.29|Total 5.00")]).toEqual([
    "9.99 none",
    "5.00 total",
  ]);
});

test.each(["Total 85p", "Total.99", "Total 12 50", "Total 1.00", "4006381333931"])(
  "%j gets none",
  (screen) => {
    expect(proposals(screen)).toEqual([]);
  },
);

test("an addition keeps what the list has, and a full list gets none", () => {
  const rule = { match: "Points*", lamp: "ignore" };
  const settings = { ...SETTINGS, amounts: { ...SETTINGS.amounts, rules: [rule] } };
  const [first] = proposals("Tea-1.80", settings);
  expect(withAddition(settings, first).amounts.rules).toEqual([rule, { match: "Tea-#", lamp: "none" }]);
  expect(settings.amounts.rules).toEqual([rule]);
  expect(proposals("Tea-1.80", { ...SETTINGS, amounts: { rules: Array(16).fill(rule) } })).toEqual([]);
});

test("with `infer: false` a rule is proposed, since a label would settle nothing", () => {
  const settings = { ...SETTINGS, amounts: { infer: false, rules: [{ match: "Sum #", lamp: "total" }] } };
  expect(proposals("Change 7.50", settings)).toMatchObject([
    { value: { match: "Change #", lamp: "change" } },
  ]);
});
