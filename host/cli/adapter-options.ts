// What the commands that talk to an adapter share.
import { SingleBar } from "cli-progress";
import { Option } from "commander";
import { greet, openConsole } from "../devices/adapter/connect";
import { openSession, type SessionWithFiles } from "../devices/adapter/open-session";
import type { Device, StoreOptions } from "../devices/adapter/device";
import type { DisplayStatus } from "../devices/adapter/status-types";
import type { Link } from "../devices/link";
import { warn } from "./output";
import { hex } from "../support/hex";

export function portOption(meaning = "the board's serial port; default: found by itself"): Option {
  return new Option("--port <port>", meaning);
}

export function viaOption(): Option {
  return new Option(
    "--via <route>",
    "reach a port such as tcp://host:23 or a Bluetooth name through EspruinoTools",
  ).choices(["espruino-tools"]);
}

export async function openLink(port: string | undefined, via?: string): Promise<Link> {
  return via === undefined
    ? openConsole(port)
    : (await import("../devices/adapter/espruino-tools")).openThroughEspruinoTools(port);
}

/** For a board on which no adapter need be running. */
export async function withDevice<Result>(
  port: string | undefined,
  via: string | undefined,
  use: (link: Link, device: Device) => Promise<Result>,
): Promise<Result> {
  const link = await openLink(port, via);
  try {
    return await use(link, await greet(link));
  } finally {
    await link.close();
  }
}

export async function withAdapter<Result>(
  port: string | undefined,
  via: string | undefined,
  use: (adapter: SessionWithFiles) => Promise<Result>,
): Promise<Result> {
  const adapter = await openSession(await openLink(port, via));
  try {
    return await use(adapter);
  } finally {
    await adapter.close();
  }
}

/** Shows a bar on standard error while `write` runs, if that is a terminal. */
export async function withProgress<Result>(
  label: string,
  write: (options: StoreOptions) => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    format: "{label} [{bar}] {percentage}% of {total} bytes",
    clearOnComplete: true,
  });
  const onProgress = (done: number, total: number): void =>
    bar.isActive ? bar.update(done) : bar.start(total, done, { label });
  try {
    return await write({ onWarning: warn, onProgress });
  } finally {
    bar.stop();
  }
}

/** People count displays from 1. */
export function titleOf({ type, size, i2c }: DisplayStatus, index: number): string {
  return `display ${index + 1}: ${type} ${size}${i2c === undefined ? "" : ` at ${hex(i2c)}`}`;
}
