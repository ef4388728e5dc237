// The sales of test/fixtures/traffic and test/fixtures/field, as `auto` and as a fixed configuration read them.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadTraffic } from "../../host/capture/traffic";
import { MeasuredLine } from "./measured-line";

/** The later steps of a long sale add nothing. */
const MOST_STEPS = 8;
const REST_US = 200_000;

export const SALES = ["traffic", "field"].flatMap((name) => {
  const folder = fileURLToPath(new URL(`../fixtures/${name}/`, import.meta.url));
  return readdirSync(folder).map((file) => ({
    name: file.replace(".json", ""),
    ...loadTraffic(folder + file),
  }));
});

/** A clock is left out, since the time that it shows depends on the rate. */
const numbersIn = (screen) =>
  screen.match(/.{1,20}/gs).flatMap((row) => row.replace(/00:00:\d\d/, "").match(/\d+([.,:]\d+)*/g) ?? []);

/** The sale, twice. A line of seven bits cannot carry the other bytes. */
function stepsOf(sale, format) {
  const steps = sale.steps.slice(0, MOST_STEPS).map(({ bytes }) => bytes);
  return [...steps, ...steps].map((bytes) =>
    bytes.map((byte) => (format[0] === "7" && byte > 0x7f ? 0x3f : byte)),
  );
}

const references = new Map();

/** The screens of an adapter that has been told the dialect, on a line that it has found before the sale. */
function referenceOf(sale, format) {
  const key = sale.name + format[0];
  if (!references.has(key)) {
    const line = new MeasuredLine({ dialect: sale.dialect, baud: "auto" }, MeasuredLine.KEPT_9600);
    references.set(
      key,
      stepsOf(sale, format).map((bytes) => line.send(bytes, { baud: 9600 }, REST_US)),
    );
  }
  return references.get(key);
}

/**
 * Plays a sale twice to an adapter that knows nothing. `rightFrom` is the screen, counted from 1 among those that
 * are not blank, from which on every screen has the numbers of the reference. `unsent` lists numbers that were shown
 * at any time, and that neither the reference nor the till's own screens have.
 */
export function playSale(sale, setting) {
  const { format = "8N1" } = setting;
  const reference = referenceOf(sale, format);
  const line = new MeasuredLine();
  const shown = stepsOf(sale, format).map((bytes) => line.send(bytes, setting, REST_US));
  const verdicts = reference.flatMap((screen, at) =>
    screen.trim() === ""
      ? []
      : [shown[at].trim() !== "" && String(numbersIn(shown[at])) === String(numbersIn(screen))],
  );
  const meant = sale.steps.flatMap(({ screen = [] }) => screen.filter(Boolean));
  const sent = new Set([...reference, ...meant].flatMap(numbersIn));
  return {
    rightFrom: verdicts.lastIndexOf(false) + 2,
    unsent: line.screens.flatMap(numbersIn).filter((number) => !sent.has(number)),
    line,
  };
}
