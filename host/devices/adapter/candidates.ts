// The USB serial ports of this computer, and what each probably is.
import { listPorts, type Binding } from "../serial/port";
import { usbIdentityOf, type ListedPort } from "../serial/usb-identity";

/** The manufacturer's name in the USB descriptors of `board: rp2040`. */
const OUR_NAME = "polebridge";
/** Its default USB id. Espruino's port for the RP2040 has the same one, with a single serial port. */
const OUR_USB_ID = "2e8a:000a";
/** Each serial port is two USB interfaces, and these are the first of each pair. */
const ROLES: Record<number, Role | undefined> = { 0: "till", 2: "link" };
const TITLES = {
  till: "an adapter's first port, for the till's software",
  link: "an adapter's second port, for polebridge commands",
};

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

type Role = "till" | "link";

export interface Candidate {
  path: string;
  usbId: string;
  /** A name for the port that stays the same when it is plugged in again. An adapter's two ports share one. */
  identity: string;
  /** What it probably is. */
  guess: string;
  /** Which of its two ports this is, for an adapter with `board: rp2040`. */
  role?: Role;
}

function usbIdOf({ vendorId, productId }: ListedPort): string {
  return `${vendorId}:${productId}`.toLowerCase();
}

/**
 * Windows lists `USB\VID_2E8A&PID_000A&MI_02\...`, and Linux `usb-polebridge_polebridge_E661...-if02`.
 * macOS ends the path with the number of the pair's second interface, as in `/dev/tty.usbmodem1103`.
 */
function interfaceOf({ path, pnpId = "" }: ListedPort): number | undefined {
  const named = /&MI_(\d\d)\\/i.exec(pnpId) ?? /-if(\d\d)$/.exec(pnpId);
  if (named) return Number(named[1]);
  const second = /\.usbmodem.*(\d)$/.exec(path);
  return second ? Number(second[1]) - 1 : undefined;
}

/** The instance ids of one device's interfaces differ only in their last four digits. */
function windowsDeviceOf({ pnpId = "" }: ListedPort): string | undefined {
  return /^USB\\.*&MI_\d\d\\(.*)&[\dA-F]{4}$/i.exec(pnpId)?.[1];
}

/** Windows gives the driver's maker as the manufacturer. There the USB id and the two ports must tell. */
function isAdapter(port: ListedPort, all: ListedPort[]): boolean {
  if (port.manufacturer === OUR_NAME) return true;
  const device = windowsDeviceOf(port);
  if (device === undefined || usbIdOf(port) !== OUR_USB_ID) return false;
  return all.filter((other) => windowsDeviceOf(other) === device).length === 2;
}

/** Every board here connects through a USB serial port. */
export async function listCandidates(binding?: Binding): Promise<Candidate[]> {
  const ports = await listPorts(binding);
  return ports.flatMap((port) => {
    const { path, vendorId, manufacturer } = port;
    if (!vendorId) return [];
    const role = isAdapter(port, ports) ? ROLES[interfaceOf(port) ?? -1] : undefined;
    const guess = (role && TITLES[role]) ?? MAKERS[vendorId.toLowerCase()] ?? manufacturer ?? "unknown";
    return [{ path, usbId: usbIdOf(port), identity: usbIdentityOf(port), guess, ...(role && { role }) }];
  });
}

/** The ports that a command may mean when it names none. A port that is known to be an adapter's comes first. */
export function likelyAdapters(candidates: Candidate[]): Candidate[] {
  const links = candidates.filter(({ role }) => role === "link");
  return links.length > 0 ? links : candidates.filter(({ role }) => role !== "till");
}
