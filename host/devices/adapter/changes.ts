// The settings that can change without new firmware.
import type { Configuration } from "../../config/configuration";
import { configure } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { suggest } from "../../support/suggest";
import { priceWidth } from "../../toolchain/plan/core";

/** A page of an idle display: a text, its rows, a marquee, or the time. */
export type IdlePage = string | string[] | { marquee: string } | { clock: true };

/** Each means what it does in a configuration. */
export interface Changes {
  idle?: { messages?: IdlePage[]; afterSeconds?: number; pageSeconds?: number; backlight?: boolean };
  pos?: { quietMs?: number; holdMs?: number; timeoutMs?: number };
  /** For one display, or for all that have the setting. */
  display?: {
    brightness?: number;
    backlight?: boolean;
    byteGapUs?: number;
    frameGapUs?: number;
    refreshSeconds?: number;
    ackTimeoutMs?: number;
  };
}

const CHANGEABLE = {
  pos: ["quietMs", "holdMs", "timeoutMs"],
  display: ["brightness", "backlight", "byteGapUs", "frameGapUs", "refreshSeconds", "ackTimeoutMs"],
};

function without(keys: string[], section: object): object {
  return Object.fromEntries(Object.entries(section).filter(([key]) => !keys.includes(key)));
}

function firmwareSettings(configuration: Configuration): Record<string, unknown> {
  const { pos, displays, catalog } = configuration.settings;
  return {
    ...configuration.settings,
    pos: pos && without(CHANGEABLE.pos, pos),
    displays: displays.map((display) => without(CHANGEABLE.display, display)),
    // An idle page that shows a product can widen the price checker's screens.
    idle: priceWidth(configuration),
    // Only the host reads the list.
    catalog: catalog !== undefined,
  };
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!(value instanceof Object) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Compares settings as they are stored, where a key with no value is no key. */
export function isSameSetting(a: unknown, b: unknown): boolean {
  return JSON.stringify(a, withSortedKeys) === JSON.stringify(b, withSortedKeys);
}

/** The sections in which `next` needs other firmware than `current` has. */
export function firmwareDifferences(current: Configuration, next: Configuration): string[] {
  const [had, wanted] = [current, next].map(firmwareSettings);
  return Object.keys({ ...had, ...wanted }).filter((key) => !isSameSetting(had[key], wanted[key]));
}

export function applyChanges(
  { settings, displays }: Configuration,
  changes: Changes,
  chosen: number[],
): Configuration {
  for (const [section, keys] of Object.entries(CHANGEABLE))
    for (const key of Object.keys(changes[section as keyof Changes] ?? {}))
      if (!keys.includes(key))
        throw new PolebridgeError(
          "BAD_USAGE",
          `${key} cannot be pushed: change the configuration and flash it. ${suggest(key, keys)}`,
        );
  if (changes.pos && !settings.pos)
    throw new PolebridgeError(
      "BAD_USAGE",
      "This adapter has no till. Add `pos` to its configuration and flash it.",
    );

  const changesFor = (index: number): object => {
    const { address, acknowledges } = displays[index];
    const lacks = (key: string): boolean =>
      (key === "byteGapUs" && address !== undefined) || (key === "ackTimeoutMs" && !acknowledges);
    const entries = chosen.includes(index) ? Object.entries(changes.display ?? {}) : [];
    return Object.fromEntries(entries.filter(([key]) => chosen.length === 1 || !lacks(key)));
  };
  return configure({
    ...settings,
    pos: settings.pos && { ...settings.pos, ...changes.pos },
    idle: { ...settings.idle, ...changes.idle },
    displays: settings.displays.map((display, index) => ({ ...display, ...changesFor(index) })),
  });
}
