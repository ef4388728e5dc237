// The formats that an adapter can find on a line, by their usual names and in the words of a configuration.
import type { Format, LineSetting } from "../../shared/detect/line-setting";

interface FormatSettings {
  parity: "none" | "even" | "odd";
  dataBits: number;
}

/** By `Format`. */
export const FORMAT_SETTINGS: readonly FormatSettings[] = [
  { parity: "none", dataBits: 8 },
  { parity: "even", dataBits: 7 },
  { parity: "odd", dataBits: 7 },
  { parity: "even", dataBits: 8 },
  { parity: "odd", dataBits: 8 },
];

/** As in 8N1. */
export function formatName({ parity, dataBits }: FormatSettings): string {
  return `${dataBits}${parity[0].toUpperCase()}1`;
}

export const FORMAT_NAMES = FORMAT_SETTINGS.map(formatName);

/** Seven bits with no parity have none. */
export function formatOf(settings: FormatSettings): Format | undefined {
  const format = FORMAT_NAMES.indexOf(formatName(settings));
  return format < 0 ? undefined : format;
}

/** By `Format`: whether `baud: auto` may find it. A parity or a number of bits that is not the default stays fixed. */
export function findableFormats({ parity, dataBits }: FormatSettings): boolean[] {
  return FORMAT_SETTINGS.map(
    (format) =>
      (parity === "none" || parity === format.parity) && (dataBits === 8 || dataBits === format.dataBits),
  );
}

/** As in "19200 baud, 7E1, inverted". */
export function describeLine({ baud, format, isInverted }: LineSetting): string {
  return `${baud} baud, ${FORMAT_NAMES[format]}${isInverted ? ", inverted" : ""}`;
}
