import type { Configuration } from "../config/configuration";
import type { AdapterSession } from "../devices/adapter/session";
import type { DisplayStatus } from "../devices/adapter/status-types";

/** The way to a lane's displays: through an adapter, or through the core on this computer. */
export interface Connection {
  readonly session: AdapterSession;
  /** For the log. */
  readonly description: string;
  /** The serial ports that it keeps other programs from opening. */
  readonly paths: string[];
  /** How often its status may be asked for. */
  readonly pollMs: number;
  /** Why each port is away, by the name of its setting. */
  absentPorts(): Map<string, string>;
  /** Nothing for a display that answers, or cannot. */
  faultOf(index: number, status: DisplayStatus): string | undefined;
  correctClock(time: Date): Promise<void>;
}

export interface Connector {
  /** Whether a new connection takes up any configuration. An adapter's firmware stays as it was flashed. */
  readonly followsConfiguration: boolean;
  /** Throws if `next` could not take over from `current`. It leaves the ports of `current` alone. */
  check(next: Configuration, current?: Configuration): Promise<void>;
  /** With `tolerant`, ports that are away are waited for in the background, where that is possible. */
  connect(configuration: Configuration, tolerant: boolean): Promise<Connection>;
}
