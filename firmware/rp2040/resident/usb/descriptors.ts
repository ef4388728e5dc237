// What the board says of itself: a device of USB 2.0 with two standard serial ports.
import { byteAt, setByte, sizeOf, type Bytes } from "../../../../shared/base/bytes/index";
import { SERIAL_NUMBER_CHARACTERS, USB_PACKET_BYTES } from "../adapter-interface";
import { RESIDENT_VERSION } from "../memory-map";
import { TransferType, type Endpoint } from "./endpoint";
import type { SerialPort } from "./serial-port";

/** Raspberry Pi lets a device with a standard driver use the id of its SDK's serial port, and be known by its strings. */
export const USUAL_VENDOR_ID = 0x2e8a;
export const USUAL_PRODUCT_ID = 0x000a;
export const CONFIGURATION_VALUE = 1;

/** Windows refuses a device that claims 2.1 and has no BOS descriptor. */
const USB_2_0 = 0x0200;
/** No program of the SDK has this, so that Windows does not take us for one that it has seen. */
const DEVICE_RELEASE = 0x7000 + RESIDENT_VERSION;
const CDC_1_2 = 0x0120;
/** Miscellaneous, common, with interface associations: Windows then gives each port a driver of its own. */
const COMPOSITE_CLASS = [0xef, 0x02, 0x01];
/** Communications, abstract control, no protocol. With protocol 1, Linux would send it a modem's commands. */
const CONTROL_CLASS = [0x02, 0x02, 0x00];
const DATA_CLASS = [0x0a, 0x00, 0x00];
const LINE_CODING_AND_BREAK = 0x06;
const BUS_POWERED = 0x80;
/** In units of 2 mA, and as the SDK asks. Some hubs and phones refuse a device that asks for more. */
const MOST_CURRENT = 125;
const NOTIFICATION_PACKET_BYTES = 16;
const NOTIFICATION_INTERVAL_MS = 16;
const US_ENGLISH = 0x0409;
const VENDOR_ID_AT = 8;
const PRODUCT_ID_AT = 10;

export const enum DescriptorType {
  Device = 1,
  Configuration = 2,
  String = 3,
  Interface = 4,
  Endpoint = 5,
  Association = 11,
  ClassInterface = 0x24,
}

const enum CdcFunction {
  Header = 0,
  CallManagement = 1,
  AbstractControl = 2,
  Union = 6,
}

const enum StringIndex {
  Languages,
  Name,
  SerialNumber,
  FirstPort,
}

export interface Descriptors {
  readonly device: Bytes;
  readonly configuration: Bytes;
  /** By `StringIndex`. */
  readonly strings: readonly Bytes[];
}

function halfword(value: number): number[] {
  return [value & 0xff, value >> 8];
}

function descriptor(type: DescriptorType, ...contents: number[]): number[] {
  return [2 + contents.length, type, ...contents];
}

function describeText(text: string): number[] {
  return descriptor(DescriptorType.String, ...[...text].flatMap((letter) => halfword(letter.charCodeAt(0))));
}

function describeEndpoint({ address, type }: Endpoint): number[] {
  const [packetBytes, intervalMs] =
    type === TransferType.Bulk
      ? [USB_PACKET_BYTES, 0]
      : [NOTIFICATION_PACKET_BYTES, NOTIFICATION_INTERVAL_MS];
  return descriptor(DescriptorType.Endpoint, address, type, ...halfword(packetBytes), intervalMs);
}

function describePort(port: SerialPort, index: number): number[] {
  const [control, data] = [port.interfaceNumber, port.interfaceNumber + 1];
  const name = StringIndex.FirstPort + index;
  return [
    ...descriptor(DescriptorType.Association, control, 2, ...CONTROL_CLASS, name),
    ...descriptor(DescriptorType.Interface, control, 0, 1, ...CONTROL_CLASS, name),
    ...descriptor(DescriptorType.ClassInterface, CdcFunction.Header, ...halfword(CDC_1_2)),
    ...descriptor(DescriptorType.ClassInterface, CdcFunction.CallManagement, 0, data),
    ...descriptor(DescriptorType.ClassInterface, CdcFunction.AbstractControl, LINE_CODING_AND_BREAK),
    ...descriptor(DescriptorType.ClassInterface, CdcFunction.Union, control, data),
    ...describeEndpoint(port.notifier),
    ...descriptor(DescriptorType.Interface, data, 0, 2, ...DATA_CLASS, 0),
    ...describeEndpoint(port.dataOut),
    ...describeEndpoint(port.dataIn),
  ];
}

function describeConfiguration(ports: readonly SerialPort[]): number[] {
  const rest = ports.flatMap(describePort);
  const head = (totalBytes: number): number[] =>
    descriptor(
      DescriptorType.Configuration,
      ...halfword(totalBytes),
      ...[2 * ports.length, CONFIGURATION_VALUE, 0, BUS_POWERED, MOST_CURRENT],
    );
  return [...head(head(0).length + rest.length), ...rest];
}

/** `ports` are the till's and the link's. */
export function createDescriptors(ports: readonly SerialPort[]): Descriptors {
  const device = descriptor(
    DescriptorType.Device,
    ...[...halfword(USB_2_0), ...COMPOSITE_CLASS, USB_PACKET_BYTES],
    ...[USUAL_VENDOR_ID, USUAL_PRODUCT_ID, DEVICE_RELEASE].flatMap(halfword),
    ...[StringIndex.Name, StringIndex.Name, StringIndex.SerialNumber, 1],
  );
  const texts = ["polebridge", "0".repeat(SERIAL_NUMBER_CHARACTERS), "polebridge till", "polebridge link"];
  const strings = [descriptor(DescriptorType.String, ...halfword(US_ENGLISH)), ...texts.map(describeText)];
  return {
    device: Uint8Array.from(device),
    configuration: Uint8Array.from(describeConfiguration(ports)),
    strings: strings.map((bytes) => Uint8Array.from(bytes)),
  };
}

function setHalfword(bytes: Bytes, at: number, value: number): void {
  setByte(bytes, at, value & 0xff);
  setByte(bytes, at + 1, (value >> 8) & 0xff);
}

export function setUsbIds(descriptors: Descriptors, vendorId: number, productId: number): void {
  setHalfword(descriptors.device, VENDOR_ID_AT, vendorId);
  setHalfword(descriptors.device, PRODUCT_ID_AT, productId);
}

/** The serial number then ends with this character. */
export function setSerialCharacter(descriptors: Descriptors, index: number, character: number): void {
  const text = descriptors.strings[StringIndex.SerialNumber];
  setHalfword(text, 2 + 2 * index, character);
  setByte(text, 0, 4 + 2 * index);
}

/** In hexadecimal, as the SDK writes it. */
export function setSerialFromId(descriptors: Descriptors, id: Bytes): void {
  for (let i = 0; i < 2 * sizeOf(id); i++) {
    const digit = (byteAt(id, i >> 1) >> ((i & 1) === 0 ? 4 : 0)) & 0xf;
    setSerialCharacter(descriptors, i, digit < 10 ? 0x30 + digit : 0x41 - 10 + digit);
  }
}
