// Till screens with model-labelled answers. Those that are not read rightly are kept, and the manual quotes the rates.
import { expect, test } from "vitest";
import { digitsReader, fixture, labelledScreens, play } from "./screens";

const casesOf = (name) => JSON.parse(fixture(`${name}.json`));
/** The known failures among the cases. Each is withheld. */
const WITHHELD = ["colgate-below", "oilchange-total", "salor-at-change"];
const ALL_CASES = ["digits", "narrow", "doubt", "field"].flatMap(casesOf);

test.each(ALL_CASES.filter(({ want }) => want.digits))("on a CD109: $id", (sample) => {
  const { screen, lamps } = play(sample);
  expect(WITHHELD.includes(sample.id) ? [""] : sample.want.digits).toContain(screen[0].trim());
  if (screen[0].trim() !== "" && sample.want.lamps) expect(sample.want.lamps).toContain(lamps.label);
});

test.each(ALL_CASES.filter(({ want }) => !want.digits))("on a narrow display: $id", (sample) => {
  const shown = play(sample)
    .screen.map((row) => row.trim().replace(/ +/g, " "))
    .join("|");
  const { shows = "", never = "(?!)" } = sample.want;
  expect(shown).toMatch(new RegExp(shows));
  expect(shown).not.toMatch(new RegExp(never));
});

const read = digitsReader({ encoding: "utf8" });

test.each(labelledScreens().map(([text, answers, failure]) => [text, answers, failure]))(
  "%s",
  (text, answers, failure) => {
    // The screen before is evidence for a list, and these screens have nothing to do with each other.
    if (/\d.*\|.*\d/.test(text)) read("");
    const shown = read(text).replace(/ ?\b(usd|cny|hkd|thanks)\b/g, "") || "-";
    if (failure === undefined) expect(answers.split(";")).toContain(shown);
    else expect([shown, answers.split(";").includes(shown)]).toEqual([failure, false]);
  },
);

test("the rates are those that the manual gives", () => {
  const failures = labelledScreens().flatMap(([, , failure]) => failure ?? []);
  const withheldIn = (cases) => cases.filter(({ id }) => WITHHELD.includes(id)).length;
  const made = ["digits", "narrow", "doubt"].flatMap(casesOf);
  expect({
    screens: labelledScreens().length + made.length,
    withheld: failures.filter((shown) => shown === "-").length + withheldIn(made),
    wrong: failures.filter((shown) => shown !== "-").length,
  }).toEqual({ screens: 1315, withheld: 15, wrong: 10 });
  expect([casesOf("field").length, withheldIn(casesOf("field"))]).toEqual([113, 1]);
});
