// A board's console over TCP or Bluetooth LE, through EspruinoTools in a child process.
import { fork, type ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PolebridgeError } from "../../support/errors";
import { PACKAGE_ROOT } from "../../support/package-root";
import { Link } from "../link";

const PIPE_SCRIPT = join(PACKAGE_ROOT, "host/devices/adapter/espruino-tools-pipe.mjs");
/** Long enough for a Bluetooth scan. */
const LIMIT_MS = 20_000;
const HANG_UP_LIMIT_MS = 2000;
const TCP_PORT = /^tcp:\/\/[\w.-]+(:\d{1,5})?$/;
/** EspruinoTools' driver for each Bluetooth package, in order of preference. */
const BLUETOOTH_DRIVERS = [
  ...(process.platform === "linux" ? [["node-ble", "serial_node_ble"]] : []),
  ...["@abandonware/noble", "noble"].map((name) => [name, "serial_noble"]),
];

type Report = { opened: true } | { written: true } | { bytes: string } | { failure: string };

export interface EspruinoToolsOptions {
  /** Where to look for the package. Default: beside this one, then in the working directory. */
  folders?: string[];
  /** For connecting, and for each write. */
  limitMs?: number;
}

function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

function findEspruinoTools(folders: string[]): string {
  const entry = folders.map((folder) => resolveFrom(join(folder, "package.json"), "espruino")).find(Boolean);
  if (entry) return entry;
  throw new PolebridgeError("BAD_USAGE", "EspruinoTools is not installed. Run `npm install espruino` here.");
}

function checkPort(port: string | undefined): asserts port is string {
  const remedy = "Give --port as tcp://HOST:PORT, or as a Bluetooth name or address.";
  if (!port) throw new PolebridgeError("BAD_USAGE", `EspruinoTools needs a port. ${remedy}`);
  if (/^(\/|COM\d+$)/i.test(port))
    throw new PolebridgeError("BAD_USAGE", `${port} is a serial port, and needs no --via. Leave that out.`);
  if (port.includes("://") && !TCP_PORT.test(port))
    throw new PolebridgeError("BAD_USAGE", `EspruinoTools cannot reach ${port}. ${remedy}`);
}

function chooseDriver(entry: string, port: string): string {
  if (TCP_PORT.test(port)) return "serial_node_socket";
  const [, driver] = BLUETOOTH_DRIVERS.find(([name]) => resolveFrom(entry, name)) ?? [];
  if (driver) return driver;
  throw new PolebridgeError(
    "BAD_USAGE",
    `${port} is taken for a Bluetooth device, and EspruinoTools has no Bluetooth package. Run \`npm install @abandonware/noble\` beside it.`,
  );
}

class ChildLink extends Link {
  /** The child confirms its opening and then each write, in order. */
  private readonly waiting: ((error?: PolebridgeError) => void)[] = [];
  private readonly ended: Promise<unknown>;
  private failure: PolebridgeError | undefined;

  constructor(
    path: string,
    private readonly child: ChildProcess,
    private readonly limitMs: number,
  ) {
    super(path);
    this.ended = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
    child.on("message", (report: Report) => this.take(report));
    child.on("error", (error) => this.fail(error.message));
    child.on("disconnect", () => this.fail("its process ended"));
  }

  confirmation(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const timer = setTimeout(() => this.fail(`nothing answered in ${this.limitMs / 1000} s`), this.limitMs);
      this.waiting.push((error) => {
        clearTimeout(timer);
        if (error) reject(error);
        else resolve();
      });
    });
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) return;
    if (!this.failure) this.child.send(Buffer.from(bytes).toString("latin1"));
    await this.confirmation();
  }

  async close(): Promise<void> {
    this.onLost.clear();
    this.fail("the connection is closed");
    await this.ended;
  }

  private take(report: Report): void {
    if ("bytes" in report) this.receive(Buffer.from(report.bytes, "latin1"));
    else if ("failure" in report) this.fail(report.failure);
    else this.waiting.shift()?.();
  }

  private fail(reason: string): void {
    this.failure ??= new PolebridgeError(
      "PORT_FAILED",
      `EspruinoTools cannot reach ${this.path}: ${reason}. Check the address, and that the board is on and free.`,
    );
    // BlueZ keeps a connection whose process was killed, so the child may hang up first.
    if (this.child.connected) this.child.disconnect();
    setTimeout(() => this.child.kill("SIGKILL"), HANG_UP_LIMIT_MS).unref();
    for (const settle of this.waiting.splice(0)) settle(this.failure);
    this.lose(this.failure);
  }
}

/** `port` is tcp://HOST:PORT, or the name or address of a Bluetooth LE device. */
export async function openThroughEspruinoTools(
  port: string | undefined,
  { folders = [PACKAGE_ROOT, process.cwd()], limitMs = LIMIT_MS }: EspruinoToolsOptions = {},
): Promise<Link> {
  checkPort(port);
  const entry = findEspruinoTools(folders);
  const child = fork(PIPE_SCRIPT, [entry, chooseDriver(entry, port), port], {
    execArgv: [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const link = new ChildLink(port, child, limitMs);
  await link.confirmation();
  return link;
}
