// Where `record` and `detect` get the till's bytes: from a serial port, or through a running adapter.
import { Option, type Command } from "commander";
import { recordTap } from "../capture/analysis/tap-recorder";
import { posSettingsOf } from "../capture/analysis/pos-settings";
import { recordSteps, type RecorderOptions, type Recording } from "../capture/analysis/recorder";
import { AUTO, type PosSettings } from "../config/schema";
import type { SerialFormat } from "../config/wiring";
import type { AdapterStatus } from "../devices/adapter/status-types";
import { openSession } from "../devices/adapter/open-session";
import { Port } from "../devices/serial/port";
import { PolebridgeError } from "../support/errors";
import { openLink, viaOption } from "./adapter-options";
import { posSettingOption, wholeNumber } from "./options";
import { warn } from "./output";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** What only a new firmware can change about an adapter's port. */
const FORMAT_KEYS = ["baud", "parity", "dataBits"] as const;

export const SILENCE_ADVICE =
  "Check that the till's transmit line is wired to the receive line. A till with hardware handshake sends nothing until DB9 pin 4 is bridged to 6, and 7 to 8.";

export interface SourceOptions {
  port?: string;
  adapter?: boolean;
  via?: string;
  baud?: number;
  pos?: object;
}

export interface LineReport {
  /** The setting with which the adapter reads, if it is fixed. */
  configured: SerialFormat | undefined;
  found: AdapterStatus["found"];
  /** Those since it began to listen. */
  lineErrors: number;
}

export interface TillSource {
  /** As in "/dev/ttyUSB0 at 9600 baud". */
  title: string;
  pos: PosSettings;
  record(options: RecorderOptions): Promise<Recording>;
  /** What an adapter knows about the line, once it has listened. */
  line?(): Promise<LineReport | undefined>;
  close(): Promise<void>;
}

export function addSourceOptions(command: Command): Command {
  return command
    .option("--port <port>", "the serial port that the till is wired to, or with --adapter the adapter's")
    .addOption(
      new Option("--adapter", "take the till's bytes from a running RP2040 adapter, which goes on working"),
    )
    .addOption(viaOption().implies({ adapter: true }))
    .option(
      "--baud <rate>",
      "the till's baud rate (default: 9600, or the adapter's)",
      wholeNumber(300, 921_600),
    )
    .addOption(posSettingOption());
}

async function openPort(path: string | undefined, settings: object): Promise<TillSource> {
  if (path === undefined)
    throw new PolebridgeError("BAD_USAGE", "There is nothing to record from. Give --port, or --adapter.");
  const pos = posSettingsOf(settings, warn);
  const port = await Port.open(path, pos);
  return {
    title: `${path} at ${pos.baud} baud`,
    pos,
    record: (options) => recordSteps(port, options),
    close: () => port.close(),
  };
}

function checkFormat(wanted: PosSettings, installed: PosSettings): void {
  const key = FORMAT_KEYS.find((candidate) => wanted[candidate] !== installed[candidate]);
  if (key === undefined) return;
  throw new PolebridgeError(
    "BAD_USAGE",
    `The adapter receives with ${key} ${installed[key]}. To try ${wanted[key]}, set \`pos.${key}\` in its configuration and flash it.`,
  );
}

async function openAdapter(
  { port, via }: SourceOptions,
  settings: object,
  gapMs: number,
): Promise<TillSource> {
  const link = await openLink(port, via);
  const adapter = await openSession(link);
  try {
    const tap = await adapter.startTap(gapMs);
    const { baud, parity, dataBits, size } = tap.pos;
    const pos = posSettingsOf({ baud, parity, dataBits, size, ...settings });
    const findsLine = adapter.configuration.settings.pos!.baud === AUTO;
    if (!findsLine) checkFormat(pos, tap.pos);
    const lineErrorsOf = ({ faults }: AdapterStatus): number => faults.lineErrors ?? 0;
    const earlierErrors = lineErrorsOf(await adapter.status());
    return {
      title: `the adapter on ${link.path}${findsLine ? "" : ` at ${baud} baud`}`,
      pos,
      record: (options) => recordTap(tap, options),
      line: () =>
        adapter.status().then(
          (status) => ({
            configured: findsLine ? undefined : tap.pos,
            found: status.found,
            lineErrors: lineErrorsOf(status) - earlierErrors,
          }),
          () => undefined,
        ),
      close: () => adapter.close(),
    };
  } catch (error) {
    await adapter.close();
    throw error;
  }
}

function describeHoles(holes: number, line: LineReport | undefined): string {
  const cause = line?.lineErrors
    ? "they were damaged on the line, or the till has another baud rate or parity than the adapter"
    : "the till sent faster than the adapter could pass them on, or the adapter lost them";
  return `Bytes are missing at ${holes} of the breaks between steps: ${cause}. An amount there may be wrong.`;
}

export interface Listening<Result> extends Omit<RecorderOptions, "signal"> {
  onOpen(source: TillSource): void;
  /** Runs while signals are still held off, so that a second Ctrl-C cannot cut it short. */
  keep(recording: Recording, source: TillSource, line: LineReport | undefined): Result;
}

/** Records until the time is up, the user stops it or the source goes away. */
export async function recordTill<Result>(
  options: SourceOptions,
  listening: Listening<Result>,
): Promise<Result> {
  const settings = { ...(options.baud !== undefined && { baud: options.baud }), ...options.pos };
  const source = await (options.adapter
    ? openAdapter(options, settings, listening.gapMs)
    : openPort(options.port, settings));
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const pending = source.record({ ...listening, signal: interruption.signal });
  try {
    listening.onOpen(source);
    const recording = await pending;
    const line = recording.loss ? undefined : await source.line?.();
    if (recording.holes) warn(describeHoles(recording.holes, line));
    return listening.keep(recording, source, line);
  } finally {
    interrupt();
    await pending;
    for (const signal of SIGNALS) process.off(signal, interrupt);
    await source.close();
  }
}
