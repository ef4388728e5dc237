// Gives each serial device a port and pins of the board.
import type { Board, BoardUart } from "../../boards/board";
import { suggest } from "../support/suggest";
import { nameOf, type Path, type Problem } from "./problems";
import { typesWhere } from "../displays/index";
import { portKey } from "../support/port-name";

export interface SerialFormat {
  baud: number;
  parity: "none" | "even" | "odd";
  dataBits: number;
}

export type Role = "pos" | "scanner" | "printer" | "display";

export interface PortRequest extends SerialFormat {
  role: Role;
  path: Path;
  port?: string;
  tx?: string;
  rx?: string;
  receives: boolean;
  transmits: boolean;
}

export interface ConfiguredPort extends Omit<PortRequest, "port"> {
  /** The UART's name, or a device's path. Empty where `board: host` names no device. */
  name: string;
}

/** The name of the till's port where the till opens the board's own USB serial port. It has no pins. */
export const USB_PORT = "USB";

export function isOnUsb({ name }: ConfiguredPort): boolean {
  return name === USB_PORT;
}

export interface Bus {
  name: string;
  scl?: string;
  sda?: string;
  bitrateHz: number;
}

/** One start bit, one stop bit. */
export function byteTimeUs({ baud, parity, dataBits }: SerialFormat): number {
  return (1e6 * (2 + dataBits + (parity === "none" ? 0 : 1))) / baud;
}

/** Hands out a board's ports and pins, each once. */
export class PortAllocator {
  private readonly owners = new Map<string, Path>();

  constructor(
    private readonly board: Board,
    private readonly problems: Problem[],
  ) {}

  /** Requests that name their port choose first. */
  connectPorts(requests: PortRequest[]): ConfiguredPort[] {
    const ordered = [
      ...requests.filter(({ port }) => port !== undefined),
      ...requests.filter(({ port }) => port === undefined),
    ];
    const ports = new Map(ordered.map((request) => [request, this.connectPort(request)]));
    return requests.map((request) => ports.get(request)!);
  }

  connectBus(request: { bus?: string; scl?: string; sda?: string; bitrateHz: number }): Bus {
    const { bitrateHz } = request;
    if (this.board.platform === "host") return { name: request.bus ?? "/dev/i2c-1", bitrateHz };
    const bus = this.find(this.board.i2c, request.bus ?? this.board.i2c[0].name, ["i2c", "bus"]);
    if (!bus) return { name: "", bitrateHz };
    const pin = (key: "scl" | "sda"): string | undefined =>
      this.claimPin(bus[key], request[key], ["i2c", key], bus.name);
    return { name: bus.name, scl: pin("scl"), sda: pin("sda"), bitrateHz };
  }

  private connectPort(request: PortRequest): ConfiguredPort {
    const { path } = request;
    if (this.board.platform === "host") {
      if (request.port !== undefined)
        this.claim(portKey(request.port), [...path, "port"], "Name another device.");
      return { ...request, name: request.port ?? "" };
    }
    if (request.port?.toUpperCase() === USB_PORT) return this.connectUsb(request);
    const uart =
      request.port === undefined
        ? this.freeUart(request)
        : this.find(this.board.uarts, request.port, [...path, "port"]);
    if (!uart || !this.claim(uart.name, [...path, "port"], "Give each device a port of its own."))
      return { ...request, name: "" };
    if (request.receives && uart.rx.length === 0)
      this.problems.push({ path: [...path, "port"], text: this.noReceiver(request) });
    const pin = (key: "tx" | "rx"): string | undefined =>
      this.claimPin(uart[key], request[key], [...path, key], uart.name);
    return { ...request, name: uart.name, tx: pin("tx"), rx: pin("rx") };
  }

  private connectUsb(request: PortRequest): ConfiguredPort {
    const refuse = (key: string, text: string): void =>
      void this.problems.push({ path: [...request.path, key], text });
    if (request.role !== "pos") refuse("port", "cannot be usb: only a till can use that port. Name a UART.");
    else if (this.board.platform !== "rp2040")
      refuse("port", `cannot be usb on the ${this.board.title}. Use \`board: rp2040\`.`);
    for (const key of ["tx", "rx"] as const)
      if (request[key] !== undefined) refuse(key, "names a pin, and a port on USB has none. Remove it.");
    return { ...request, name: USB_PORT };
  }

  private freeUart(request: PortRequest): BoardUart | undefined {
    const free = this.board.uarts.filter(({ name }) => !this.owners.has(name));
    const uart =
      free.find(({ rx }) => rx.length > 0 === request.receives) ??
      free.find(({ rx }) => rx.length > 0 || !request.receives);
    if (uart) return uart;
    const users = this.board.uarts.map(
      ({ name }) => `${name} for ${nameOf(this.owners.get(name)?.slice(0, -1) ?? ["nothing"])}`,
    );
    const remedy = `Put a ${typesWhere(({ bus }) => bus).join(" or ")} display on I2C, or leave a device out.`;
    const text =
      free.length > 0
        ? this.noReceiver(request)
        : `needs a UART, and the ${this.board.title} has none left (${users.join(", ")}). ${remedy}`;
    this.problems.push({ path: request.path, text });
    return undefined;
  }

  private noReceiver({ role }: PortRequest): string {
    const receivers = this.board.uarts.filter(({ rx }) => rx.length > 0).map(({ name }) => name);
    const remedy = role === "display" ? "Set `ack: false`" : "Leave a device out";
    return `has to receive, and the ${this.board.title} receives only on ${receivers.join(" and ")}. ${remedy}, or use a board with more UARTs.`;
  }

  private find<Port extends Pick<BoardUart, "name" | "alias">>(
    ports: readonly Port[],
    wanted: string,
    path: Path,
  ): Port | undefined {
    const port = ports.find(({ name, alias }) =>
      [name, alias].some((each) => each?.toLowerCase() === wanted.toLowerCase()),
    );
    const remedy = suggest(
      wanted,
      ports.map(({ name }) => name),
    );
    if (!port)
      this.problems.push({
        path,
        text: `cannot be ${wanted}: the ${this.board.title} has no such port free for data. ${remedy}`,
      });
    return port;
  }

  private claimPin(
    pins: readonly string[],
    wanted: string | undefined,
    path: Path,
    port: string,
  ): string | undefined {
    const pin = wanted === undefined ? pins[0] : pins.find((candidate) => this.isNameOf(candidate, wanted));
    const others = [...new Set(pins)].filter((candidate) => !this.owners.has(candidate));
    const remedy = others.length > 0 ? `Use one of: ${others.join(", ")}.` : "Choose another port.";
    if (pin !== undefined) this.claim(pin, path, remedy);
    else if (wanted !== undefined)
      this.problems.push({ path, text: `cannot be ${wanted}: ${port} does not reach that pin. ${remedy}` });
    return pin;
  }

  private isNameOf(pin: string, name: string): boolean {
    return [pin, ...(this.board.pinout?.namesOf(pin) ?? [])].includes(name.toUpperCase());
  }

  private claim(resource: string, path: Path, remedy: string): boolean {
    const owner = this.owners.get(resource);
    if (owner)
      this.problems.push({ path, text: `is ${resource}, which ${nameOf(owner)} uses too. ${remedy}` });
    else this.owners.set(resource, path);
    return !owner;
  }
}
