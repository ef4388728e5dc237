// The RP2040's USB controller, driven as TinyUSB drives it, with one buffer for each endpoint. It knows
// packets, and nothing of what they mean. All but `startController` is for the USB interrupt only.
import { untilUs } from "../../../../shared/base/arithmetic";
import { smaller } from "../../../../shared/base/bounds";
import type { Bytes } from "../../../../shared/base/bytes/index";
import { ramAddressOf } from "../../../thumb/processor";
import { readRegister, writeRegister } from "../../../thumb/registers";
import { holdInReset, releaseFromReset } from "../../chip";
import { Alias, Base, Resets, Timer } from "../../registers";
import { copyFromRam, setWord } from "../../words";
import { USB_PACKET_BYTES } from "../adapter-interface";
import { Sysinfo, Usb, UsbDpram } from "../registers";
import { PacketState, TransferType, type Endpoint } from "./endpoint";

const REGISTERS = Base.USBCTRL_REGS;
const DPRAM_BYTES = 4096;
/** Both directions of endpoint 0 have this buffer. The others' follow it, by their index. */
const FIRST_BUFFER = 0x100;
const ENDPOINT_ON = UsbDpram.EP1_IN_CONTROL_ENABLE | UsbDpram.EP1_IN_CONTROL_INTERRUPT_PER_BUFF;
const USUAL_INTERRUPTS =
  Usb.INTS_BUFF_STATUS |
  Usb.INTS_BUS_RESET |
  Usb.INTS_SETUP_REQ |
  Usb.INTS_DEV_SUSPEND |
  Usb.INTS_DEV_RESUME_FROM_HOST;

/** An abort never ends on the chips before B2 (erratum RP2040-E2). */
const FIRST_REVISION_WITH_ABORT = 2;
/** An abort waits for one packet at most, which takes 50 us. Each turn of the wait takes 10 cycles or more. */
const MOST_ABORT_POLLS = 1000;
/**
 * Arming bulk IN in the last 200 us of a frame can hang the controller (erratum RP2040-E15). Another 200 us
 * allow for the interrupts that may delay our reading of the frame's start, or the arming itself.
 */
const SAFE_PART_OF_FRAME_US = 600;
/** Each turn takes 4 cycles or more, and the controller needs 12. */
const SETTLING_TURNS = 3;

/** The bits of what `takeEvents` returns. */
export const SETUP_EVENT = Usb.INTS_SETUP_REQ;
export const BUS_RESET_EVENT = Usb.INTS_BUS_RESET;

export interface Controller {
  /** Frames interrupt only while a bulk IN packet is queued. */
  watchesFrames: boolean;
  /** One has been seen since then, at `frameStartUs`. */
  knowsFrameStart: boolean;
  frameStartUs: number;
  readonly endpoints: readonly Endpoint[];
}

export function createController(endpoints: readonly Endpoint[]): Controller {
  return { watchesFrames: false, knowsFrameStart: false, frameStartUs: 0, endpoints };
}

/** The computer sees the device once this returns. */
export function startController(): void {
  holdInReset(Resets.RESET_USBCTRL);
  releaseFromReset(Resets.RESET_USBCTRL);
  for (let at = 0; at < DPRAM_BYTES; at += 4) writeRegister(Base.USBCTRL_DPRAM + at, 0);
  writeRegister(REGISTERS + Usb.USB_MUXING, Usb.USB_MUXING_TO_PHY | Usb.USB_MUXING_SOFTCON);
  // The boards do not wire VBUS to the controller.
  writeRegister(REGISTERS + Usb.USB_PWR, Usb.USB_PWR_VBUS_DETECT | Usb.USB_PWR_VBUS_DETECT_OVERRIDE_EN);
  writeRegister(REGISTERS + Usb.MAIN_CTRL, Usb.MAIN_CTRL_CONTROLLER_EN);
  writeRegister(REGISTERS + Usb.SIE_CTRL, Usb.SIE_CTRL_EP0_INT_1BUF);
  writeRegister(REGISTERS + Usb.INTE, USUAL_INTERRUPTS);
  writeRegister(REGISTERS + Alias.SET + Usb.SIE_CTRL, Usb.SIE_CTRL_PULLUP_EN);
}

function bitOf(endpoint: Endpoint): number {
  return 1 << endpoint.index;
}

function bufferOffsetOf(endpoint: Endpoint): number {
  return FIRST_BUFFER + (endpoint.type === TransferType.Control ? 0 : endpoint.index * USB_PACKET_BYTES);
}

function bufferControlOf(endpoint: Endpoint): number {
  return Base.USBCTRL_DPRAM + UsbDpram.EP0_IN_BUFFER_CONTROL + 4 * endpoint.index;
}

function finishPacket(endpoint: Endpoint): void {
  endpoint.isArmed = false;
  endpoint.isData1 = !endpoint.isData1;
  endpoint.state = PacketState.Done;
  if (endpoint.isIn) return;
  const length = readRegister(bufferControlOf(endpoint)) & UsbDpram.EP0_IN_BUFFER_CONTROL_LENGTH_0;
  const buffer = Base.USBCTRL_DPRAM + bufferOffsetOf(endpoint);
  endpoint.length = smaller(length, USB_PACKET_BYTES);
  for (let at = 0; at < length && at < USB_PACKET_BYTES; at += 4)
    setWord(endpoint.packet, at, readRegister(buffer + at));
}

function collectPackets(controller: Controller): void {
  const finished = readRegister(REGISTERS + Usb.BUFF_STATUS);
  writeRegister(REGISTERS + Alias.CLR + Usb.BUFF_STATUS, finished);
  for (let i = 0; i < controller.endpoints.length; i++) {
    const endpoint = controller.endpoints[i];
    if (endpoint.isArmed && (finished & bitOf(endpoint)) !== 0) finishPacket(endpoint);
  }
}

function clearStatus(bits: number): void {
  writeRegister(REGISTERS + Alias.CLR + Usb.SIE_STATUS, bits);
}

/** Marks the packets that have passed as done, and copies a new setup packet. Returns the events, as bits. */
export function takeEvents(controller: Controller, setup: Bytes): number {
  const events = readRegister(REGISTERS + Usb.INTS);
  if ((events & Usb.INTS_DEV_SOF) !== 0) {
    readRegister(REGISTERS + Usb.SOF_RD);
    controller.frameStartUs = readRegister(Base.TIMER + Timer.TIMERAWL);
    controller.knowsFrameStart = true;
  }
  if ((events & Usb.INTS_BUFF_STATUS) !== 0) collectPackets(controller);
  if ((events & Usb.INTS_SETUP_REQ) !== 0) {
    clearStatus(Usb.SIE_STATUS_SETUP_REC);
    setWord(setup, 0, readRegister(Base.USBCTRL_DPRAM + UsbDpram.SETUP_PACKET_LOW));
    setWord(setup, 4, readRegister(Base.USBCTRL_DPRAM + UsbDpram.SETUP_PACKET_HIGH));
  }
  if ((events & Usb.INTS_BUS_RESET) !== 0) clearStatus(Usb.SIE_STATUS_BUS_RESET);
  // The adapter has a display to serve, so it stays awake and configured while the computer sleeps.
  if ((events & Usb.INTS_DEV_SUSPEND) !== 0) clearStatus(Usb.SIE_STATUS_SUSPENDED);
  if ((events & Usb.INTS_DEV_RESUME_FROM_HOST) !== 0) clearStatus(Usb.SIE_STATUS_RESUME);
  return events;
}

/** Takes an armed buffer back from the hardware. */
function disarm(endpoint: Endpoint): void {
  const bit = bitOf(endpoint);
  const revision = readRegister(Base.SYSINFO + Sysinfo.CHIP_ID) >>> Sysinfo.CHIP_ID_REVISION_LSB;
  const canAbort = revision >= FIRST_REVISION_WITH_ABORT;
  if (canAbort) {
    writeRegister(REGISTERS + Alias.SET + Usb.EP_ABORT, bit);
    for (let i = 0; i < MOST_ABORT_POLLS && (readRegister(REGISTERS + Usb.EP_ABORT_DONE) & bit) === 0; i++);
  }
  writeRegister(bufferControlOf(endpoint), 0);
  if (canAbort) {
    writeRegister(REGISTERS + Alias.CLR + Usb.EP_ABORT_DONE, bit);
    writeRegister(REGISTERS + Alias.CLR + Usb.EP_ABORT, bit);
  }
  writeRegister(REGISTERS + Alias.CLR + Usb.BUFF_STATUS, bit);
  endpoint.isArmed = false;
}

function setUpEndpoint(endpoint: Endpoint): void {
  endpoint.isChanged = false;
  if (endpoint.isArmed) disarm(endpoint);
  if (endpoint.type !== TransferType.Control) {
    const type = endpoint.type << UsbDpram.EP1_IN_CONTROL_ENDPOINT_TYPE_LSB;
    const control = Base.USBCTRL_DPRAM + UsbDpram.EP1_IN_CONTROL + 4 * (endpoint.index - 2);
    writeRegister(control, endpoint.isOpen ? ENDPOINT_ON | type | bufferOffsetOf(endpoint) : 0);
  } else if (endpoint.isHalted) writeRegister(REGISTERS + Alias.SET + Usb.EP_STALL_ARM, bitOf(endpoint));
  writeRegister(bufferControlOf(endpoint), endpoint.isHalted ? UsbDpram.EP0_IN_BUFFER_CONTROL_STALL : 0);
}

function arm(endpoint: Endpoint): void {
  const control = bufferControlOf(endpoint);
  const word =
    UsbDpram.EP0_IN_BUFFER_CONTROL_RESET |
    (endpoint.isData1 ? UsbDpram.EP0_IN_BUFFER_CONTROL_PID_0 : 0) |
    (endpoint.isIn ? UsbDpram.EP0_IN_BUFFER_CONTROL_FULL_0 | endpoint.length : USB_PACKET_BYTES);
  if (endpoint.isIn)
    copyFromRam(
      Base.USBCTRL_DPRAM + bufferOffsetOf(endpoint),
      ramAddressOf(endpoint.packet),
      endpoint.length,
    );
  // The controller's clock is slower than ours. It must have seen the rest of the word before it sees AVAILABLE.
  writeRegister(control, word);
  for (let i = 0; i < SETTLING_TURNS; i++);
  writeRegister(control, word | UsbDpram.EP0_IN_BUFFER_CONTROL_AVAILABLE_0);
  endpoint.isArmed = true;
}

function isEarlyInFrame(controller: Controller): boolean {
  const elapsedUs = untilUs(readRegister(Base.TIMER + Timer.TIMERAWL), controller.frameStartUs);
  return controller.knowsFrameStart && elapsedUs >= 0 && elapsedUs < SAFE_PART_OF_FRAME_US;
}

function watchFrames(controller: Controller, isWanted: boolean): void {
  if (isWanted === controller.watchesFrames) return;
  controller.watchesFrames = isWanted;
  controller.knowsFrameStart = false;
  // A frame that began while nobody watched must not be taken for one that begins now.
  readRegister(REGISTERS + Usb.SOF_RD);
  writeRegister(REGISTERS + Usb.INTE, isWanted ? USUAL_INTERRUPTS | Usb.INTS_DEV_SOF : USUAL_INTERRUPTS);
}

/** Makes the hardware do what the protocol has asked for. */
export function updateController(controller: Controller, address: number): void {
  let hasBulkIn = false;
  writeRegister(REGISTERS + Usb.ADDR_ENDP, address);
  for (let i = 0; i < controller.endpoints.length; i++) {
    const endpoint = controller.endpoints[i];
    if (endpoint.isChanged) setUpEndpoint(endpoint);
    if (endpoint.state === PacketState.Queued && !endpoint.isHalted) {
      const isBulkIn = endpoint.isIn && endpoint.type === TransferType.Bulk;
      if (isBulkIn) hasBulkIn = true;
      if (!endpoint.isArmed && (!isBulkIn || isEarlyInFrame(controller))) arm(endpoint);
    }
  }
  watchFrames(controller, hasBulkIn);
}
