// What the service answers and publishes. Programs rely on these names.
import { FAULTS } from "../devices/adapter/status";
import type { AdapterStatus, DisplayStatus } from "../devices/adapter/status-types";

export interface DisplayOutcome extends DisplayStatus {
  /** Why it may not show what it was given. */
  fault?: string;
}

export interface Outcome {
  /** No display has a fault. */
  ok: boolean;
  displays: DisplayOutcome[];
  warnings?: string[];
}

/** While the adapter is away, only `ok` and `troubles` are there. */
export interface LaneStatus extends Partial<AdapterStatus> {
  ok: boolean;
  troubles: string[];
  /** The price list in use: the file or topic that it came from, and the SHA-256 of its bytes. */
  catalog?: { source: string; checksum: string };
}

/** Says whether `--strict` fails. An adapter with no service has no `troubles`, so its displays count too. */
export function hasFault(status: {
  troubles?: string[];
  displays?: Pick<DisplayStatus, "health">[];
}): boolean {
  const { troubles = [], displays = [] } = status;
  return troubles.length > 0 || displays.some(({ health }) => health in FAULTS);
}
