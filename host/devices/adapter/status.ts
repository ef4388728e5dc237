import { LINK_VERSION, Request } from "../../../shared/bridge/link/codec";
import { formatSize } from "../../support/size";
import type { Manifest } from "../../toolchain/images/manifest";
import type { Device } from "./device";
import { readFound } from "./found";
import type { LinkClient } from "./link-client";
import { lineErrorsOf, readPortStatus } from "./port-status";
import type { AdapterStatus, DisplayStatus } from "./status-types";

/** By `Health`. */
export const HEALTHS = ["unconfirmed", "answering", "refusing", "silent"] as const;
/** Why a display may not show what it was given, by its health. */
export const FAULTS: Partial<Record<DisplayStatus["health"], string>> = {
  refusing: "refused by the display (NAK). Check its baud rate and mode.",
  silent: "no answer from the display. Check its cable and power.",
};
/** By `Source`. */
const SOURCES = ["pos", "scan", "text", "idle", "sign"] as const;

export async function readDisplayStatus(
  link: LinkClient,
  { configuration }: Manifest,
  index: number,
): Promise<DisplayStatus> {
  const display = configuration.displays[index];
  const [health, busy, source, naks, silences, strayReplies, busErrors, stalls] = await link.numbers(
    Request.DisplayStatus,
    [index],
  );
  return {
    type: display.type,
    size: formatSize(display),
    ...(display.i2c !== undefined && { i2c: display.i2c }),
    health: HEALTHS[health],
    busy: busy === 1,
    showing: SOURCES[source],
    faults: { naks, silences, strayReplies, busErrors, stalls },
  };
}

export async function readStatus(
  device: Pick<Device, "identify">,
  link: LinkClient,
  manifest: Manifest,
): Promise<AdapterStatus> {
  const [
    uptimeSeconds,
    count,
    exceptions,
    unknownBytes,
    timeouts,
    overflows,
    scans,
    badScans,
    unknownScans,
    products,
  ] = await link.numbers(Request.Status);
  const { interpreter, memory } = await device.identify();
  const found = await readFound(link, manifest.configuration);
  const ports = await readPortStatus(link, manifest.configuration, found?.differs ? undefined : found?.baud);
  const displays: DisplayStatus[] = [];
  for (let index = 0; index < count; index++) {
    const display = await readDisplayStatus(link, manifest, index);
    const showsDigits = manifest.configuration.displays[index].facts.text === undefined;
    const [withheld] = (showsDigits && (await link.numbersIfKnown(Request.Withheld, [index]))) || [];
    displays.push(withheld === undefined ? display : { ...display, withheld });
  }
  return {
    board: manifest.configuration.settings.board,
    versions: { firmware: manifest.release, link: LINK_VERSION, interpreter },
    uptimeSeconds,
    memory,
    faults: {
      exceptions,
      unknownBytes,
      timeouts,
      overflows,
      ...(ports && { lineErrors: lineErrorsOf(ports) }),
    },
    ...(ports && { ports }),
    ...(found && { found }),
    ...(products !== undefined && { prices: { products, scans, badScans, unknownScans } }),
    displays,
  };
}
