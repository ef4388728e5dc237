// Till screens, many awkward on purpose, with model-labelled answers. The manual quotes these results.
import { expect, test } from "vitest";
import { digitsReader, fixture, labelledScreens, play } from "./screens";

test.each(JSON.parse(fixture("digits.json")))("on a CD109: $rows", (sample) => {
  const { screen, lamps } = play(sample);
  expect(sample.want.digits).toContain(screen[0].trim());
  if (screen[0].trim() !== "") expect(sample.want.lamps).toContain(lamps.label);
});

test.each(JSON.parse(fixture("narrow.json")))("on a narrow display: $id", (sample) => {
  const shown = play(sample)
    .screen.map((row) => row.trim().replace(/ +/g, " "))
    .join("|");
  const { shows = "", never = "(?!)" } = sample.want;
  expect(shown).toMatch(new RegExp(shows));
  expect(shown).not.toMatch(new RegExp(never));
});

const read = digitsReader({ encoding: "utf8" });

test.each(labelledScreens())("%s", (text, answers) => {
  const shown = read(text).replace(/ ?\b(usd|cny|hkd|thanks)\b/g, "");
  expect(answers.split(";")).toContain(shown || "-");
});
