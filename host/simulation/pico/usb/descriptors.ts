// Reads a configuration descriptor as class drivers do: USB 2.0, 9.6, and the CDC 1.2 and PSTN specifications.
import type { Refuse } from "../context";
import { IN } from "./connection";

export const enum DescriptorType {
  Device = 1,
  Configuration = 2,
  String = 3,
  Interface = 4,
  Endpoint = 5,
  DeviceQualifier = 6,
  Association = 11,
  BinaryObjectStore = 15,
  ClassInterface = 0x24,
}

const COMMUNICATIONS_CLASS = 2;
const ABSTRACT_CONTROL_MODEL = 2;
const DATA_CLASS = 10;
const BULK = 2;
const INTERRUPT = 3;
/** Each functional descriptor that a serial port needs: its name, its subtype and its length. */
const FUNCTIONAL = [
  ["header", 0, 5],
  ["call management", 1, 5],
  ["abstract control", 2, 4],
  ["union", 6, 5],
] as const;

interface Interface {
  readonly descriptor: Uint8Array;
  readonly endpoints: Uint8Array[];
  readonly functional: Uint8Array[];
}

/** An interface with a bulk endpoint each way, which are given by their addresses. */
export interface PipeLayout {
  readonly dataInterface: number;
  readonly inEndpoint: number;
  readonly outEndpoint: number;
  /** Only a serial port has this. */
  readonly serial?: {
    controlInterface: number;
    notificationEndpoint: number;
    nameIndex: number;
    protocol: number;
  };
}

function split(all: Uint8Array, refuse: Refuse): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < all.length; at += all[at]) {
    if (all[at] < 2 || at + all[at] > all.length) refuse(`the descriptor at byte ${at} has a wrong length`);
    parts.push(all.subarray(at, at + all[at]));
  }
  return parts;
}

function interfacesOf(parts: Uint8Array[], refuse: Refuse): Interface[] {
  const interfaces: Interface[] = [];
  for (const part of parts) {
    if (part[1] === DescriptorType.Interface)
      interfaces.push({ descriptor: part, endpoints: [], functional: [] });
    if (part[1] === DescriptorType.Endpoint) interfaces.at(-1)?.endpoints.push(part);
    if (part[1] === DescriptorType.ClassInterface) interfaces.at(-1)?.functional.push(part);
  }
  const addresses = interfaces.flatMap(({ endpoints }) => endpoints.map((endpoint) => endpoint[2]));
  if (new Set(addresses).size < addresses.length) refuse("two endpoints have the same address");
  if (interfaces.length !== parts[0][4])
    refuse("the configuration has another number of interfaces than it says");
  interfaces.forEach(({ descriptor, endpoints }, number) => {
    if (descriptor[2] !== number) refuse("the interfaces are not numbered in order");
    if (descriptor[4] !== endpoints.length)
      refuse(`interface ${number} has another number of endpoints than it says`);
  });
  return interfaces;
}

function serialLayout(
  { descriptor, endpoints, functional }: Interface,
  refuse: Refuse,
): PipeLayout["serial"] {
  const number = descriptor[2];
  const [, management, , union] = FUNCTIONAL.map(
    ([name, subtype, length]) =>
      functional.find((part) => part[2] === subtype && part.length === length) ??
      refuse(`interface ${number} lacks its ${name} descriptor`),
  );
  if (union[3] !== number || union[4] !== number + 1 || management[4] !== number + 1)
    refuse(`interface ${number} does not name the next as its data interface`);
  if (endpoints.length !== 1 || endpoints[0][3] !== INTERRUPT || !(endpoints[0][2] & IN))
    refuse(`interface ${number} lacks an endpoint for notifications`);
  return {
    controlInterface: number,
    notificationEndpoint: endpoints[0][2],
    nameIndex: descriptor[8],
    protocol: descriptor[7],
  };
}

export function readConfiguration(device: Uint8Array, all: Uint8Array, refuse: Refuse): PipeLayout[] {
  const parts = split(all, refuse);
  const interfaces = interfacesOf(parts, refuse);
  const pipes = interfaces.flatMap(({ descriptor, endpoints }, number): PipeLayout[] => {
    const [inward, outward] = [IN, 0].map((way) =>
      endpoints.find((part) => part[3] === BULK && (part[2] & IN) === way),
    );
    if (!inward || !outward) return [];
    const owner = interfaces[number - 1] as Interface | undefined;
    const isSerial =
      descriptor[5] === DATA_CLASS &&
      owner?.descriptor[5] === COMMUNICATIONS_CLASS &&
      owner.descriptor[6] === ABSTRACT_CONTROL_MODEL;
    return [
      {
        dataInterface: number,
        inEndpoint: inward[2],
        outEndpoint: outward[2],
        serial: isSerial ? serialLayout(owner, refuse) : undefined,
      },
    ];
  });
  const ports = pipes.flatMap(({ serial }) => serial ?? []);
  const isAssociated = (first: number): boolean =>
    parts.some((part) => part[1] === DescriptorType.Association && part[2] === first && part[3] === 2);
  const isComposite = device[4] === 0xef && device[5] === 2 && device[6] === 1;
  if (
    ports.length > 1 &&
    !(isComposite && ports.every(({ controlInterface }) => isAssociated(controlInterface)))
  )
    refuse("Windows needs the class EF/02/01, and an association for each port");
  return pipes;
}
