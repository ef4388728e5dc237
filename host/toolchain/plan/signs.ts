// The words of the signs, laid out for each display. Every sign has several wordings, and a display gets the first that fits.
import { RATES } from "../../../shared/detect/line-setting";
import { Sign, type SignboardPlan } from "../../../shared/diagnosis/signs";
import type { Configuration } from "../../config/configuration";
import { follows } from "../../config/contents";
import type { ResolvedDisplay } from "../../config/display";
import { AUTO } from "../../config/schema";
import { USB_PORT, type ConfiguredPort } from "../../config/wiring";
import { FORMAT_NAMES, formatName } from "../../support/line-settings";
import { RELEASE } from "../../support/package-root";
import type { Size } from "../../support/size";

/**
 * A `|` stands for a space at which the text may go on in the next row. The last wording fits 8 columns. None has the
 * unit Bd, which is also the sign of a currency.
 */
type Wordings = string[];

const VERSION: Wordings = [`polebridge ${RELEASE}`, `v${RELEASE}`, "Starting"];

const FAULTS = {
  [Sign.NoData]: ["No data|from till", "No till data", "No data"],
  [Sign.Searching]: ["Listening to till.|Make a test sale", "Make a|test sale", "Make a|sale", "Try sale"],
  [Sign.NotUnderstood]: [
    "Till's data is|not understood",
    "Till not|understood",
    "Till not|known",
    "Bad data",
  ],
  [Sign.Garbled]: ["Check the till's|baud rate", "Check|baud rate", "Check|baud", "Baud?"],
  [Sign.NoPriceList]: ["No price|list", "No prices", "No list"],
  [Sign.Inverted]: ["Till's signal|is inverted", "Signal|inverted", "Inverted"],
};

/** The format is named only where it is part of the fault. */
function lineWordings(baud: number, format: string, port: ConfiguredPort | undefined): Wordings {
  const shortest = [`${baud}|baud`, `${baud}bps`, "Baud?"];
  if (port === undefined || format === formatName(port))
    return [`Till sends|${baud} baud`, `Till:|${baud} baud`, ...shortest];
  const last = baud === port.baud ? [`Till ${format}`] : shortest;
  return [`Till sends|${baud} baud ${format}`, `Till:|${baud} ${format}`, `${baud}|${format}`, ...last];
}

function listeningWordings(display: ResolvedDisplay, { settings: { pos }, ports }: Configuration): Wordings {
  const portOf = (role: string): ConfiguredPort | undefined => ports.find((port) => port.role === role);
  const [till, scanner] = [portOf("pos"), portOf("scanner")];
  if (pos && till && follows(display, "pos")) {
    const { dialect } = pos;
    if (pos.baud !== AUTO && till.name !== USB_PORT) {
      const rate = `${till.baud} baud`;
      const line = `${till.baud} ${formatName(till)}`;
      return [
        `Till ${line} ${dialect}`,
        `${line} ${dialect}`,
        `${rate} ${dialect}`,
        `Till ${rate}`,
        rate,
        `${till.baud}bps`,
        "Till",
      ];
    }
    const line = till.name === USB_PORT ? "USB" : "auto";
    if (dialect === line) return ["Till: auto settings", "Till: auto", "Auto"];
    return [`Till: ${line}, ${dialect}`, `${line}, ${dialect}`, `Till ${line}`, line];
  }
  if (!scanner || !follows(display, "scans")) return [];
  return [`Scanner ${scanner.baud} ${formatName(scanner)}`, `Scanner ${scanner.baud}bps`, "Scanner"];
}

function firstThatFits(wordings: Wordings, { columns, rows }: Size): string[] {
  const layouts = wordings.flatMap((wording) => [[wording.replace("|", " ")], wording.split("|")]);
  return (
    layouts.find((lines) => lines.length <= rows && lines.every(({ length }) => length <= columns)) ?? []
  );
}

/** The rows of each sign that is a text, in the order of `Sign`. */
export function signRows(display: ResolvedDisplay, configuration: Configuration): string[][] {
  const oneRow = { columns: display.columns, rows: 1 };
  const version = firstThatFits(VERSION, oneRow);
  const listening = firstThatFits(listeningWordings(display, configuration), oneRow);
  const both = [...version, ...listening];
  const till = configuration.ports.find(({ role }) => role === "pos");
  const lines = RATES.flatMap((baud) => FORMAT_NAMES.map((format) => lineWordings(baud, format, till)));
  return [
    ...(both.length <= display.rows ? [both, both] : [version, listening]),
    ...[...Object.values(FAULTS), ...(mayDiffer(display, configuration) ? lines : [])].map((wordings) =>
      firstThatFits(wordings, display),
    ),
  ];
}

/** Only a fixed serial line can differ from the till's. */
function mayDiffer(display: ResolvedDisplay, { settings: { pos }, ports }: Configuration): boolean {
  const isSerial = ports.some(({ role, name }) => role === "pos" && name !== USB_PORT);
  return isSerial && pos?.baud !== AUTO && follows(display, "pos");
}

function centre(lines: string[], { columns, rows }: Size): string {
  const centred = lines.map((line) => line.padStart((columns + line.length) >> 1).padEnd(columns));
  return (" ".repeat(columns * ((rows - lines.length) >> 1)) + centred.join("")).padEnd(columns * rows);
}

export function planSignboard(display: ResolvedDisplay, configuration: Configuration): SignboardPlan {
  const signs = display.facts.text ? signRows(display, configuration) : [];
  // The words are ASCII, in which a character is its own cell.
  const texts = new TextEncoder().encode(signs.map((lines) => centre(lines, display)).join(""));
  return { texts, bauds: mayDiffer(display, configuration) ? RATES : [] };
}
