// Joins what an adapter has measured on the till's line to what the bytes say.
import type { SerialFormat } from "../../config/wiring";
import type { FoundSettings } from "../../devices/adapter/status-types";
import { formatName } from "../../support/line-settings";
import type { Detection } from "./detect";

function sentence({ baud, inverted, ...format }: NonNullable<Detection["line"]>): string {
  return `The till sends ${baud} baud, ${formatName(format)}${inverted ? ", inverted" : ""}.`;
}

/**
 * A measurement overrules any guess from the bytes. An adapter that cannot measure has still proved the setting
 * that it is `configured` with, if that has let a dialect be found.
 */
export function withMeasuredLine(
  detection: Detection,
  found: FoundSettings | undefined,
  configured: SerialFormat | undefined,
): Detection {
  const known = found?.baud === undefined ? detection.verdict === "found" && configured : found;
  if (!known) return detection;
  const line = {
    baud: known.baud!,
    parity: known.parity!,
    dataBits: known.dataBits!,
    ...(found?.inverted && { inverted: true }),
  };
  const { bytes, ranking, verdict } = detection;
  if (found?.differs) {
    const isRate = line.baud !== configured?.baud;
    return { verdict: isRate ? "wrong-baud" : "wrong-format", reason: found.text, line, bytes, ranking };
  }
  if (verdict === "found" || verdict === "undecided")
    return { ...detection, reason: `${detection.reason} ${sentence(line)}`, line };
  const reason = `No dialect has enough of its commands here. Capture a whole sale. ${sentence(line)}`;
  return { verdict: "undecided", reason, line, bytes, ranking };
}
