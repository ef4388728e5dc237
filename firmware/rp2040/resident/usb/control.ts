// Takes a control transfer on endpoint 0 through its stages: setup, data if there is any, and status.
import { smaller } from "../../../../shared/base/bounds";
import { copyBytes } from "../../../../shared/base/bytes/index";
import { USB_PACKET_BYTES } from "../adapter-interface";
import { awaitPacket, DIRECTION_IN, halt, PacketState, resetEndpoint, sendPacket } from "./endpoint";
import {
  answerSetup,
  configure,
  finishRequest,
  Setup,
  setupField,
  takeRequestData,
  type UsbDevice,
} from "./requests";

const enum Stage {
  Idle,
  DataIn,
  DataOut,
  StatusIn,
  StatusOut,
}

export interface ControlPipe {
  stage: Stage;
  /** How much of the reply has been queued. */
  sentBytes: number;
  readonly device: UsbDevice;
}

export function createControlPipe(device: UsbDevice): ControlPipe {
  return { stage: Stage.Idle, sentBytes: 0, device };
}

function cancelTransfer(pipe: ControlPipe): void {
  pipe.stage = Stage.Idle;
  resetEndpoint(pipe.device.controlIn, true);
  resetEndpoint(pipe.device.controlOut, true);
}

/** After a full packet at the reply's end, this sends an empty one. */
function sendReplyPacket(pipe: ControlPipe): void {
  const device = pipe.device;
  const end = smaller(device.replyBytes, setupField(device, Setup.Length));
  const count = smaller(end - pipe.sentBytes, USB_PACKET_BYTES);
  copyBytes(device.controlIn.packet, 0, device.reply, pipe.sentBytes, count);
  pipe.sentBytes += count;
  pipe.stage = Stage.DataIn;
  sendPacket(device.controlIn, count);
}

function sendStatus(pipe: ControlPipe): void {
  pipe.stage = Stage.StatusIn;
  sendPacket(pipe.device.controlIn, 0);
}

function receiveAtStage(pipe: ControlPipe, stage: Stage): void {
  pipe.stage = stage;
  awaitPacket(pipe.device.controlOut);
}

/** For a new setup packet, which cancels the transfer before it. */
export function beginTransfer(pipe: ControlPipe): void {
  const device = pipe.device;
  const length = setupField(device, Setup.Length);
  const isIn = (setupField(device, Setup.Request) & DIRECTION_IN) !== 0;
  cancelTransfer(pipe);
  // The data stage and the status stage both start with DATA1.
  device.controlIn.isData1 = device.controlOut.isData1 = true;
  pipe.sentBytes = 0;
  if ((!isIn && length > USB_PACKET_BYTES) || !answerSetup(device)) {
    halt(device.controlIn);
    halt(device.controlOut);
  } else if (length === 0) sendStatus(pipe);
  else if (isIn) sendReplyPacket(pipe);
  else receiveAtStage(pipe, Stage.DataOut);
}

/** Goes on to the next stage, if the packet of this one has passed. */
export function continueTransfer(pipe: ControlPipe): void {
  const device = pipe.device;
  const stage = pipe.stage;
  const endpoint = stage === Stage.DataIn || stage === Stage.StatusIn ? device.controlIn : device.controlOut;
  if (endpoint.state !== PacketState.Done) return;
  endpoint.state = PacketState.Idle;
  pipe.stage = Stage.Idle;
  if (stage === Stage.StatusIn) finishRequest(device);
  else if (stage === Stage.DataOut) {
    takeRequestData(device, endpoint.packet, endpoint.length);
    sendStatus(pipe);
  } else if (stage === Stage.DataIn) {
    const expectsMore =
      endpoint.length === USB_PACKET_BYTES && pipe.sentBytes < setupField(device, Setup.Length);
    if (expectsMore) sendReplyPacket(pipe);
    else receiveAtStage(pipe, Stage.StatusOut);
  }
}

export function takeBusReset(pipe: ControlPipe): void {
  cancelTransfer(pipe);
  pipe.device.address = 0;
  configure(pipe.device, 0);
}
