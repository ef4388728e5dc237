// Answers the computer's requests on endpoint 0: the standard ones, and those of a serial port. It refuses every other.
import { smaller } from "../../../../shared/base/bounds";
import {
  byteAt,
  copyBytes,
  createBytes,
  setByte,
  sizeOf,
  type Bytes,
} from "../../../../shared/base/bytes/index";
import { CONFIGURATION_VALUE, createDescriptors, DescriptorType, type Descriptors } from "./descriptors";
import {
  clearHalt,
  createEndpoint,
  DIRECTION_IN,
  halt,
  resetEndpoint,
  TransferType,
  type Endpoint,
} from "./endpoint";
import { createSerialPort, hasBaud, LINE_CODING_BYTES, type SerialPort } from "./serial-port";

const SETUP_BYTES = 8;
const ENDPOINT_HALT = 0;
const INTERFACES = 4;
/** Opening the link at this rate asks for the boot ROM's drive, as with the SDK. On the till's port it is a rate like any other. */
const BOOTSEL_BAUD = 1200;

/** Where each halfword of a setup packet starts. */
export const enum Setup {
  Request = 0,
  Value = 2,
  Index = 4,
  Length = 6,
}

/** bRequest in the upper byte, and bmRequestType in the lower. */
const enum Request {
  GetDeviceStatus = 0x0080,
  GetInterfaceStatus = 0x0081,
  GetEndpointStatus = 0x0082,
  ClearEndpointFeature = 0x0102,
  SetEndpointFeature = 0x0302,
  SetAddress = 0x0500,
  GetDescriptor = 0x0680,
  GetConfiguration = 0x0880,
  SetConfiguration = 0x0900,
  GetInterface = 0x0a81,
  SetInterface = 0x0b01,
  SetLineCoding = 0x2021,
  GetLineCoding = 0x21a1,
  SetControlLineState = 0x2221,
  SendBreak = 0x2321,
}

export interface UsbDevice {
  address: number;
  /** 0 until the computer has chosen one. */
  configuration: number;
  wantsBootsel: boolean;
  readonly setup: Bytes;
  /** The answer to the last request. It may be longer than the computer has asked for. */
  reply: Bytes;
  replyBytes: number;
  readonly shortReply: Bytes;
  readonly descriptors: Descriptors;
  readonly controlIn: Endpoint;
  readonly controlOut: Endpoint;
  readonly endpoints: readonly Endpoint[];
  /** The till's comes first, since some programs open only a device's first port. */
  readonly tillPort: SerialPort;
  readonly linkPort: SerialPort;
}

export function createUsbDevice(): UsbDevice {
  const ports = [0, 1].map(createSerialPort);
  const [controlIn, controlOut] = [DIRECTION_IN, 0].map((address) =>
    createEndpoint(address, TransferType.Control, -1),
  );
  const shortReply = createBytes(2);
  return {
    address: 0,
    configuration: 0,
    wantsBootsel: false,
    setup: createBytes(SETUP_BYTES),
    reply: shortReply,
    replyBytes: 0,
    shortReply,
    descriptors: createDescriptors(ports),
    controlIn,
    controlOut,
    endpoints: [
      controlIn,
      controlOut,
      ...ports.flatMap((port) => [port.notifier, port.dataOut, port.dataIn]),
    ],
    tillPort: ports[0],
    linkPort: ports[1],
  };
}

export function setupField(device: UsbDevice, field: Setup): number {
  return byteAt(device.setup, field) | (byteAt(device.setup, field + 1) << 8);
}

/** This and the functions below that answer a request return false to refuse it. */
function replyWith(device: UsbDevice, bytes: Bytes, count: number): boolean {
  device.reply = bytes;
  device.replyBytes = count;
  return true;
}

function replyWithNumber(device: UsbDevice, value: number, count: number): boolean {
  setByte(device.shortReply, 0, value);
  return replyWith(device, device.shortReply, count);
}

function replyWithDescriptor(device: UsbDevice, type: number, index: number): boolean {
  const descriptors = device.descriptors;
  if (type === DescriptorType.Device)
    return replyWith(device, descriptors.device, sizeOf(descriptors.device));
  if (type === DescriptorType.Configuration && index === 0)
    return replyWith(device, descriptors.configuration, sizeOf(descriptors.configuration));
  if (type !== DescriptorType.String || index >= descriptors.strings.length) return false;
  return replyWith(device, descriptors.strings[index], byteAt(descriptors.strings[index], 0));
}

export function configure(device: UsbDevice, configuration: number): void {
  device.configuration = configuration;
  for (let i = 0; i < device.endpoints.length; i++)
    if (device.endpoints[i].type !== TransferType.Control)
      resetEndpoint(device.endpoints[i], configuration !== 0);
  device.tillPort.owesNotification = device.linkPort.owesNotification = true;
}

function answerForDevice(device: UsbDevice, request: number, value: number): boolean {
  if (request === Request.GetDescriptor) return replyWithDescriptor(device, value >> 8, value & 0xff);
  if (request === Request.GetDeviceStatus) return replyWithNumber(device, 0, 2);
  if (request === Request.GetConfiguration) return replyWithNumber(device, device.configuration, 1);
  if (request === Request.SetAddress) return value <= 0x7f;
  if (request !== Request.SetConfiguration || value > CONFIGURATION_VALUE) return false;
  configure(device, value);
  return true;
}

function answerForEndpoint(device: UsbDevice, request: number, value: number, endpoint: Endpoint): boolean {
  if (request === Request.GetEndpointStatus) return replyWithNumber(device, endpoint.isHalted ? 1 : 0, 2);
  if (value !== ENDPOINT_HALT) return false;
  // The next setup packet ends a halt of endpoint 0 anyway.
  if (endpoint.type === TransferType.Control) return request === Request.ClearEndpointFeature;
  if (request === Request.SetEndpointFeature) halt(endpoint);
  else if (request === Request.ClearEndpointFeature) clearHalt(endpoint);
  else return false;
  return true;
}

function portOf(device: UsbDevice, interfaceNumber: number): SerialPort {
  return interfaceNumber < device.linkPort.interfaceNumber ? device.tillPort : device.linkPort;
}

function answerForInterface(
  device: UsbDevice,
  request: number,
  value: number,
  interfaceNumber: number,
): boolean {
  const port = portOf(device, interfaceNumber);
  if (request === Request.GetInterfaceStatus) return replyWithNumber(device, 0, 2);
  if (request === Request.GetInterface) return replyWithNumber(device, 0, 1);
  if (request === Request.SetInterface && value === 0) {
    for (let i = 0; i < device.endpoints.length; i++)
      if (device.endpoints[i].interfaceNumber === interfaceNumber) clearHalt(device.endpoints[i]);
    return true;
  }
  if (request === Request.GetLineCoding) return replyWith(device, port.lineCoding, LINE_CODING_BYTES);
  // The lines are not looked at: many tills never raise DTR. But a port that has just been opened may wait for DSR.
  if (request === Request.SetControlLineState) port.owesNotification = true;
  return (
    request === Request.SetControlLineState ||
    request === Request.SetLineCoding ||
    request === Request.SendBreak
  );
}

/** The lowest bits of a request's type. */
const RECIPIENT_MASK = 0x1f;
const enum Recipient {
  Device,
  Interface,
  Endpoint,
}

/** Looks at the setup packet. Returns false if the request is to be stalled. */
export function answerSetup(device: UsbDevice): boolean {
  const request = setupField(device, Setup.Request);
  const value = setupField(device, Setup.Value);
  const index = setupField(device, Setup.Index);
  const recipient = request & RECIPIENT_MASK;
  device.replyBytes = 0;
  if (
    (request & DIRECTION_IN) === 0 &&
    setupField(device, Setup.Length) > 0 &&
    request !== Request.SetLineCoding
  )
    return false;
  if (recipient === Recipient.Device) return answerForDevice(device, request, value);
  if (recipient === Recipient.Interface)
    return (
      device.configuration !== 0 && index < INTERFACES && answerForInterface(device, request, value, index)
    );
  for (let i = 0; recipient === Recipient.Endpoint && i < device.endpoints.length; i++)
    if (device.endpoints[i].address === index && device.endpoints[i].isOpen)
      return answerForEndpoint(device, request, value, device.endpoints[i]);
  return false;
}

/** Only a line coding comes with data. Windows may send nonsense there, and expects to read the same back. */
export function takeRequestData(device: UsbDevice, data: Bytes, count: number): void {
  const port = portOf(device, setupField(device, Setup.Index));
  copyBytes(port.lineCoding, 0, data, 0, smaller(count, LINE_CODING_BYTES));
}

/** Does what has to wait until the computer has acknowledged the status stage. */
export function finishRequest(device: UsbDevice): void {
  const request = setupField(device, Setup.Request);
  if (request === Request.SetAddress) device.address = setupField(device, Setup.Value);
  if (request === Request.SetLineCoding && hasBaud(device.linkPort, BOOTSEL_BAUD)) device.wantsBootsel = true;
}
