// What a running adapter shows and knows at one moment, in plain words.
import { AUTO } from "../../config/schema";
import type { Configuration } from "../../config/configuration";
import { isOnUsb } from "../../config/wiring";
import { explainLineErrors } from "../../devices/adapter/port-status";
import type { AdapterSession } from "../../devices/adapter/session";
import { FAULTS } from "../../devices/adapter/status";
import type { AdapterStatus, DisplayStatus, FoundSettings } from "../../devices/adapter/status-types";
import { describeAge, type LogEvent } from "../../devices/diagnosis/log";
import { DIALECTS, type DialectName } from "../../dialects/index";
import type { Appearance } from "../../displays/common/virtual-display";
import { RELEASE } from "../../support/package-root";
import { compareReleases } from "../../support/releases";
import { counted, listed } from "../../support/wording";

export type LogEntry = Omit<LogEvent, "ageSeconds"> & { age: string };

export interface Glance {
  displays: { appearance: Appearance; remark: string; isFault: boolean }[];
  facts: [term: string, text: string][];
  events: LogEntry[];
}

const SOURCES: Record<DisplayStatus["showing"], string> = {
  pos: "Shows the till's screen.",
  scan: "Shows a scanned product.",
  text: "Shows the test text.",
  idle: "At rest.",
  sign: "Shows the adapter's own message.",
};

/** The command's messages name other commands. Here the remedy is a button. */
const REMEDIES: [RegExp, string][] = [
  [/Use `polebridge (upgrade|flash)`/g, 'Click "Upgrade the firmware"'],
  [/`polebridge (log|decode)`/g, "The log below"],
  [/`polebridge detect` names the till's dialect/g, "set `pos.dialect` to auto in the configuration"],
  [/Update polebridge\b/g, "Get the newest version of this page"],
  [/`([^`]+)`/g, "$1"],
];

function inPageWords(text: string): string {
  return REMEDIES.reduce((result, [pattern, words]) => result.replace(pattern, words), text);
}

function firmwareOf(release: string): string {
  const order = compareReleases(release, RELEASE);
  if (order === 0) return `${release}, the same as this page`;
  return order < 0
    ? `${release}. This page can upgrade it to ${RELEASE}.`
    : `${release}, newer than this page`;
}

/** The status gives the settings as a line of a configuration. Here they are put into words. */
function describeFound({ dialect, encoding, baud, dataBits, parity, text }: FoundSettings): string {
  const found = [
    ...(baud ? [`${baud} baud`, `${dataBits} data bits`, `${parity === "none" ? "no" : parity} parity`] : []),
    ...(dialect ? [`the commands of ${DIALECTS[dialect as DialectName].title}`] : []),
    ...(encoding ? ["UTF-8"] : []),
  ];
  return inPageWords(
    text.replace(/The till's settings are `[^`]*`/, `The adapter has found ${listed(found)}`),
  );
}

function tillOf({ settings: { pos }, ports }: Configuration, status: AdapterStatus): Glance["facts"] {
  if (!pos) return [];
  const fixed = [
    ports.some(isOnUsb) ? "On USB" : "On a serial cable",
    ...(pos.dialect === AUTO ? [] : [DIALECTS[pos.dialect].title]),
    ...(pos.baud === AUTO || ports.some(isOnUsb) ? [] : [`${pos.baud} baud`]),
  ];
  const sentences = [
    `${fixed.join(", ")}.`,
    status.found ? describeFound(status.found) : [],
    explainLineErrors(status.ports ?? []),
  ];
  return [["Till", sentences.flat().join(" ")]];
}

function pricesOf({ prices }: AdapterStatus): Glance["facts"] {
  if (!prices) return [];
  const { products, scans, unknownScans } = prices;
  return [
    ["Prices", `${counted(products, "product")}. ${counted(scans, "scan")}, ${unknownScans} not found.`],
  ];
}

export async function glanceAt(session: AdapterSession): Promise<Glance> {
  const status = await session.status();
  const glass = await session.glass();
  const { events } = await session.log();
  return {
    displays: status.displays.map(({ health, showing }, index) => {
      const { screen, lamps, note } = glass[index];
      return {
        appearance: { screen, lamps },
        remark: inPageWords(note ?? SOURCES[showing]),
        isFault: health in FAULTS,
      };
    }),
    facts: [
      ...tillOf(session.configuration, status),
      ...pricesOf(status),
      ["Firmware", firmwareOf(status.versions.firmware)],
      ["Running for", describeAge(status.uptimeSeconds)],
    ],
    events: events.map(({ ageSeconds, text, remedy, ...event }) => ({
      ...event,
      age: `${describeAge(ageSeconds)} ago`,
      text: inPageWords(text),
      remedy: remedy && inPageWords(remedy),
    })),
  };
}
