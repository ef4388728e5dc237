// Plays screens to the core, as a till would.
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { bridge } from "../../../support/bridge";

export const fixture = (name) =>
  readFileSync(new URL(`../../../fixtures/amounts/${name}`, import.meta.url), "utf8");

/** Each is a screen and its right answers. */
export const labelledScreens = () =>
  fixture("screens.txt")
    .split("\n")
    .filter((line) => /^[^#]/.test(line))
    .map((line) => line.split(" => "));

/** `|` parts the rows, and `~` stretches to fill its row. */
export const rowsOf = (text) =>
  `${text}|`.split("|", 2).map((row) => row.replace("~", " ".repeat(Math.max(21 - [...row].length, 0))));

export function screenBytes(text, encoding = "utf8") {
  const rows = rowsOf(text);
  return iconv.encode(
    `\f${rows.map((row, index) => `\x1f$\x01${String.fromCharCode(index + 1)}${row}`).join("")}`,
    encoding,
  );
}

/** Gives a CD109's digits and the lamps that are lit. */
export function digitsReader(pos = {}, amounts = {}, encoding = "utf8") {
  const { show } = bridge(pos, { type: "cd109" }, { amounts });
  return (text) => {
    const { screen, lamps } = show(screenBytes(text, encoding));
    const lit = [lamps.label, lamps.currency, lamps.thanks === "on" ? "thanks" : "none"];
    return [screen[0], ...lit.filter((lamp) => lamp !== "none")].join(" ").trim();
  };
}

/** What the display shows after a case, whose `args` are those of `translate`. */
export function play({ args, steps }) {
  const option = (name) => new RegExp(`--${name} (\\S+)`).exec(args)?.[1];
  const pos = Object.fromEntries([
    ["dialect", option("from")],
    ...(option("pos") ? [option("pos").split("=")] : []),
  ]);
  const { show } = bridge(pos, { type: option("to"), size: option("size") });
  return steps.map((hex) => show(Buffer.from(hex, "hex"))).at(-1);
}
