import { PolebridgeError } from "../../support/errors";
import { listPorts, Port, type Binding, type Link } from "../serial/port";
import { usbIdentityOf } from "../serial/usb-identity";
import type { Device } from "./device";
import { EspruinoDevice } from "./espruino-device";
import { NodemcuDevice } from "./nodemcu-device";

/** The rate of every supported console that is a UART. A USB console ignores it. */
const CONSOLE_BAUD = 115_200;
/** Opening the port restarts some boards, which then need a moment. */
const GREETINGS = 3;
const PLATFORMS: { greet(link: Link): Promise<Device | undefined> }[] = [EspruinoDevice, NodemcuDevice];

/** By USB vendor. */
const MAKERS: Record<string, string> = {
  "0483": "an Espruino Pico",
  "2e8a": "a Raspberry Pi Pico",
  "303a": "an ESP32-C3 or ESP32-S3, which is not supported",
  "10c4": "an ESP32, an ESP8266 or a BD-202",
  "1a86": "an ESP32, an ESP8266 or an RS-232 cable",
  "0403": "an RS-232 cable, or an ESP32",
  "067b": "an RS-232 cable",
};

export interface Candidate {
  path: string;
  usbId: string;
  /** A name for the port that stays the same when it is plugged in again. */
  identity: string;
  /** What it probably is. */
  guess: string;
}

/** The USB serial ports: every board here connects through one. */
export async function listCandidates(binding?: Binding): Promise<Candidate[]> {
  return (await listPorts(binding)).flatMap((port) => {
    const { path, vendorId, productId, manufacturer } = port;
    if (!vendorId) return [];
    const guess = MAKERS[vendorId.toLowerCase()] ?? manufacturer ?? "unknown";
    return [{ path, usbId: `${vendorId}:${productId}`.toLowerCase(), identity: usbIdentityOf(port), guess }];
  });
}

/** Without a path, takes the only candidate. */
export async function openConsole(path: string | undefined, binding?: Binding): Promise<Link> {
  if (path !== undefined) {
    const port = await Port.open(path, { baud: CONSOLE_BAUD }, binding);
    // Windows opens with DTR alone, which holds an ESP's GPIO 0 low: a restart would end in its boot ROM.
    // Both lines on leave that pin free, and the RP2040 needs DTR.
    await port.raiseDtrAndRts();
    return port;
  }
  const candidates = await listCandidates(binding);
  if (candidates.length === 1) return openConsole(candidates[0].path, binding);
  if (candidates.length === 0)
    throw new PolebridgeError(
      "PORT_MISSING",
      "No USB serial port was found. Plug the board in, or name its port with --port.",
    );
  throw new PolebridgeError(
    "BAD_USAGE",
    `Several ports could be the board: ${candidates.map((port) => port.path).join(", ")}. Choose one with --port.`,
  );
}

export async function greet(link: Link): Promise<Device> {
  for (let round = 0; round < GREETINGS; round++)
    for (const platform of PLATFORMS) {
      const device = await platform.greet(link);
      if (device) return device;
    }
  const remedy =
    "Check that the board has its interpreter. A running ESP8266 gives its console back when its FLASH button is pressed.";
  throw new PolebridgeError("NO_ANSWER", `Neither Espruino nor NodeMCU answers on ${link.path}. ${remedy}`);
}
