// Carries the host's requests out. For thread mode only. It trusts nothing in a request.
import { byteAt, setByte, type Bytes } from "../../../../shared/base/bytes/index";
import { Kind } from "../../../slots";
import { ramAddressOf } from "../../../thumb/processor";
import { copyFromRam, setWord, wordAt } from "../../words";
import { callAdapter, stopAdapter } from "../adapter";
import { Entry, RestartCause } from "../adapter-interface";
import { crc32 } from "../crc";
import { beginDraft, isReplaced, isSectorInUse, isWithinSlots } from "../directory";
import { DirectoryField, IMAGE_KINDS, IMAGE_LIST_BYTES } from "../directory-format";
import { copyFromFlash } from "../flash-reads";
import { RESIDENT_VERSION, SECTOR_BYTES } from "../memory-map";
import { commitDraft, isImageIntact, storeSector } from "../storage";
import { attachData, isFirmwareUsable, loadFirmware, startFirmware, type Supervisor } from "../supervisor";
import { noteShortRuns } from "../watchdog";
import { awaitRequest, beginAnswer, type Link } from "./framing";
import {
  AdapterState,
  Command,
  CRC_BYTES,
  Direction,
  FRAME_VERSION,
  FrameField,
  IdentityField,
  Result,
} from "./protocol";

/** The CRC-32 of any bytes that are followed by their own CRC-32. */
const CRC_OF_INTACT_FRAME = 0x2144_df1c;
const OFFSET_AT = FrameField.Payload;
const AFTER_OFFSET = OFFSET_AT + 4;

export interface Server {
  /** The length of the answer's payload, which is written over the request's. */
  answerBytes: number;
  wantsBootsel: boolean;
  readonly frame: Bytes;
  readonly link: Link;
  readonly supervisor: Supervisor;
}

export function createServer(link: Link, supervisor: Supervisor): Server {
  return { answerBytes: 0, wantsBootsel: false, frame: link.frame, link, supervisor };
}

function payloadAddress(server: Server): number {
  return ramAddressOf(server.frame) + FrameField.Payload;
}

function identify(server: Server): Result {
  const frame = server.frame;
  const supervisor = server.supervisor;
  const images = ramAddressOf(supervisor.storage.directory.current) + DirectoryField.Images;
  setWord(frame, FrameField.Payload + IdentityField.ResidentVersion, RESIDENT_VERSION);
  setWord(frame, FrameField.Payload + IdentityField.AdapterState, supervisor.adapter.state);
  setWord(frame, FrameField.Payload + IdentityField.RestartCause, supervisor.adapter.restartCause);
  setWord(frame, FrameField.Payload + IdentityField.IsCatalogDamaged, supervisor.isCatalogDamaged ? 1 : 0);
  copyFromRam(payloadAddress(server) + IdentityField.Images, images, IMAGE_LIST_BYTES);
  server.answerBytes = IdentityField.Images + IMAGE_LIST_BYTES;
  return Result.Done;
}

function write(server: Server): Result {
  const storage = server.supervisor.storage;
  const offset = wordAt(server.frame, OFFSET_AT);
  if (!isWithinSlots(offset, SECTOR_BYTES) || (offset & (SECTOR_BYTES - 1)) !== 0) return Result.OutsideSlots;
  if (isSectorInUse(storage.directory, offset)) return Result.InUse;
  const isStored = storeSector(storage, offset, ramAddressOf(server.frame) + AFTER_OFFSET, SECTOR_BYTES);
  return isStored ? Result.Done : Result.Damaged;
}

function read(server: Server): Result {
  const offset = wordAt(server.frame, OFFSET_AT);
  const count = wordAt(server.frame, AFTER_OFFSET);
  if (count > SECTOR_BYTES) return Result.WrongLength;
  if (!isWithinSlots(offset, count) || (offset & 3) !== 0) return Result.OutsideSlots;
  copyFromFlash(payloadAddress(server), offset, count);
  server.answerBytes = count;
  return Result.Done;
}

/** New firmware takes the old one's place with no restart of the chip, so that a till's USB port stays open. */
function replaceFirmware(supervisor: Supervisor): void {
  stopAdapter(supervisor.adapter);
  supervisor.adapter.restartCause = RestartCause.Update;
  noteShortRuns(0);
  loadFirmware(supervisor);
  startFirmware(supervisor);
}

function commit(server: Server): Result {
  const supervisor = server.supervisor;
  const storage = supervisor.storage;
  const directory = storage.directory;
  const isRunning = supervisor.adapter.state === AdapterState.Running;
  beginDraft(directory);
  copyFromRam(
    ramAddressOf(directory.draft) + DirectoryField.Images,
    payloadAddress(server),
    IMAGE_LIST_BYTES,
  );
  // A running adapter's images have been checked before.
  for (let kind = Kind.Firmware; kind < IMAGE_KINDS; kind++)
    if ((!isRunning || isReplaced(directory, kind)) && !isImageIntact(storage, directory.draft, kind))
      return Result.Damaged;
  if (!isFirmwareUsable(directory.draft)) return Result.WrongFirmware;

  const hasNewFirmware = isReplaced(directory, Kind.Firmware);
  const hasNewCatalog = isReplaced(directory, Kind.Catalog);
  // Only the firmware that made a kept number knows what it means.
  if (hasNewFirmware) setWord(directory.draft, DirectoryField.KeptNumber, 0);
  if (!commitDraft(storage)) return Result.Damaged;
  if (hasNewCatalog || !isRunning) supervisor.isCatalogDamaged = false;
  if (hasNewFirmware || !isRunning) replaceFirmware(supervisor);
  attachData(supervisor);
  return Result.Done;
}

function perform(server: Server, payloadBytes: number): Result {
  const command = byteAt(server.frame, FrameField.Code);
  if (byteAt(server.frame, FrameField.Version) !== FRAME_VERSION) return Result.UnknownCommand;
  if (command === Command.Identify) return identify(server);
  if (command === Command.Write)
    return payloadBytes === 4 + SECTOR_BYTES ? write(server) : Result.WrongLength;
  if (command === Command.Read) return payloadBytes === 8 ? read(server) : Result.WrongLength;
  if (command === Command.Commit)
    return payloadBytes === IMAGE_LIST_BYTES ? commit(server) : Result.WrongLength;
  if (command === Command.Adapter) {
    const adapter = server.supervisor.adapter;
    server.answerBytes = callAdapter(adapter, Entry.AnswerHost, payloadAddress(server), payloadBytes, 0);
  } else if (command === Command.Bootsel) server.wantsBootsel = true;
  else return Result.UnknownCommand;
  return Result.Done;
}

function frameCrc(server: Server, length: number): number {
  return crc32(server.supervisor.storage.directory.crcTable, 0, ramAddressOf(server.frame), length);
}

/** Anything but an intact request gets no answer, so that a terminal's echo cannot keep the link busy. */
export function answerRequest(server: Server): void {
  const frame = server.frame;
  const link = server.link;
  if (
    frameCrc(server, link.length) !== CRC_OF_INTACT_FRAME ||
    byteAt(frame, FrameField.Direction) !== Direction.Request
  )
    return awaitRequest(link);
  server.answerBytes = 0;
  setByte(frame, FrameField.Code, perform(server, link.length - FrameField.Payload - CRC_BYTES));
  setByte(frame, FrameField.Direction, Direction.Answer);
  setByte(frame, FrameField.Version, FRAME_VERSION);
  const end = FrameField.Payload + server.answerBytes;
  for (let i = 0, crc = frameCrc(server, end); i < CRC_BYTES; i++, crc = crc >>> 8)
    setByte(frame, end + i, crc & 0xff);
  beginAnswer(link, end + CRC_BYTES);
}
