// The resident part: what stays the same under every adapter. It serves USB from an interrupt. All else that it
// does is in thread mode, below every interrupt, so that even an erase of 400 ms does not hold the adapter up.
import { afterUs } from "../../../shared/base/arithmetic";
import { createBytes, type Bytes } from "../../../shared/base/bytes/index";
import { waitForEvent } from "../../thumb/processor";
import {
  enableAlarm,
  HEARTBEAT_IRQ,
  Priority,
  readClock,
  setAlarm,
  setPriority,
  silenceAlarm,
  unmask,
  USB_IRQ,
  wakeUsb,
  type Clock,
} from "../interrupts";
import { createAdapter, headerWord, stopAdapter } from "./adapter";
import { AdapterHeader, RestartCause, SERIAL_NUMBER_CHARACTERS } from "./adapter-interface";
import { createCrcTable } from "./crc";
import { createDirectory, loadDirectory } from "./directory";
import { FLASH_ID_BYTES, readFlashId, rewriteSector } from "./flash-chip";
import { answerRequest, createServer, type Server } from "./link/commands";
import { createLink, LinkState } from "./link/framing";
import { callRom, RomFunction } from "./rom";
import {
  checkFirmware,
  createSupervisor,
  HEARTBEAT_US,
  loadFirmware,
  startUnlessFailing,
  supervise,
  takeRestartCause,
  type Supervisor,
} from "./supervisor";
import { serveLink, serveTill, type Greeting, type LinkEnd, type TillEnd } from "./usb-ports";
import {
  beginTransfer,
  continueTransfer,
  createControlPipe,
  takeBusReset,
  type ControlPipe,
} from "./usb/control";
import {
  BUS_RESET_EVENT,
  createController,
  SETUP_EVENT,
  type Controller,
  startController,
  takeEvents,
  updateController,
} from "./usb/controller";
import { setSerialCharacter, setSerialFromId, setUsbIds, type Descriptors } from "./usb/descriptors";
import { createUsbDevice, type UsbDevice } from "./usb/requests";
import { serveSerialPort } from "./usb/serial-port";
import { noteRestartCause, restartChip } from "./watchdog";

export interface Resident {
  hasHeartbeat: boolean;
  /** The boot ROM is entered at the next heartbeat. Until then, the answer to the request has time to leave. */
  isLeaving: boolean;
  readonly clock: Clock;
  readonly flashId: Bytes;
  readonly supervisor: Supervisor;
  readonly server: Server;
  readonly device: UsbDevice;
  readonly controller: Controller;
  readonly controlPipe: ControlPipe;
  readonly tillEnd: TillEnd;
  readonly linkEnd: LinkEnd;
}

export function createResident(greeting: Greeting): Resident {
  const adapter = createAdapter();
  const supervisor = createSupervisor({ directory: createDirectory(createCrcTable()), adapter });
  const link = createLink();
  const device = createUsbDevice();
  return {
    hasHeartbeat: false,
    isLeaving: false,
    clock: { originUs: 0 },
    flashId: createBytes(FLASH_ID_BYTES),
    supervisor,
    server: createServer(link, supervisor),
    device,
    controller: createController(device.endpoints),
    controlPipe: createControlPipe(device),
    tillEnd: { owesAnswer: false, greeting, port: device.tillPort, adapter },
    linkEnd: { takenBytes: 0, port: device.linkPort, link },
  };
}

function handleUsb(resident: Resident): void {
  const device = resident.device;
  const events = takeEvents(resident.controller, device.setup);
  // A packet that has passed came before any new setup packet.
  continueTransfer(resident.controlPipe);
  if ((events & SETUP_EVENT) !== 0) beginTransfer(resident.controlPipe);
  if ((events & BUS_RESET_EVENT) !== 0) takeBusReset(resident.controlPipe);
  serveTill(resident.tillEnd);
  serveLink(resident.linkEnd);
  serveSerialPort(device.tillPort);
  serveSerialPort(device.linkPort);
  updateController(resident.controller, device.address);
}

function handleHeartbeat(resident: Resident): void {
  silenceAlarm(HEARTBEAT_IRQ);
  setAlarm(HEARTBEAT_IRQ, resident.clock, afterUs(readClock(resident.clock), HEARTBEAT_US));
  resident.hasHeartbeat = true;
}

/** For a fault, and for every exception that nothing expects. */
function handleFault(): void {
  noteRestartCause(RestartCause.Fault);
  restartChip();
}

/** A maker's own ids come with the adapter, which must have been loaded. */
function takeUsbIdentity(descriptors: Descriptors): void {
  setUsbIds(descriptors, headerWord(AdapterHeader.VendorId), headerWord(AdapterHeader.ProductId));
  for (let i = 0; i < SERIAL_NUMBER_CHARACTERS; i++) {
    const character = (headerWord(AdapterHeader.SerialNumber + (i & ~3)) >> ((i & 3) * 8)) & 0xff;
    if (character !== 0) setSerialCharacter(descriptors, i, character);
  }
}

function startUp(resident: Resident): void {
  const supervisor = resident.supervisor;
  takeRestartCause(supervisor);
  readFlashId(resident.flashId);
  setSerialFromId(resident.device.descriptors, resident.flashId);
  loadDirectory(supervisor.storage.directory);
  const hasFirmware = checkFirmware(supervisor);
  if (hasFirmware) {
    loadFirmware(supervisor);
    takeUsbIdentity(resident.device.descriptors);
  }
  setPriority(USB_IRQ, Priority.Usb);
  setPriority(HEARTBEAT_IRQ, Priority.Worker);
  startController();
  unmask(USB_IRQ);
  enableAlarm(HEARTBEAT_IRQ);
  if (hasFirmware) startUnlessFailing(supervisor);
}

function takeHeartbeat(resident: Resident): void {
  resident.hasHeartbeat = false;
  if (resident.isLeaving) {
    stopAdapter(resident.supervisor.adapter);
    noteRestartCause(RestartCause.PowerOn);
    callRom(RomFunction.ResetToUsbBoot);
  }
  resident.isLeaving = resident.server.wantsBootsel || resident.device.wantsBootsel;
  supervise(resident.supervisor, resident.device.configuration !== 0);
}

function main(resident: Resident): void {
  const link = resident.server.link;
  startUp(resident);
  for (;;) {
    if (resident.hasHeartbeat) takeHeartbeat(resident);
    if (link.state === LinkState.Answering) {
      answerRequest(resident.server);
      wakeUsb();
    }
    waitForEvent();
  }
}

export const RESIDENT_ENTRIES = { main, handleUsb, handleHeartbeat, handleFault };

/** The build proves that none of these reads flash. */
export const RESIDENT_FLASH_RULES = {
  roots: [rewriteSector, readFlashId, handleUsb, handleHeartbeat, handleFault],
};
