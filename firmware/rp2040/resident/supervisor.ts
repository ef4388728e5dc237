// Decides when the adapter runs: loads it from flash, gives it its data, and keeps a failing one from taking
// USB down with it. For thread mode only.
import type { Bytes } from "../../../shared/base/bytes/index";
import { Kind } from "../../slots";
import { Base } from "../registers";
import { setWord, wordAt } from "../words";
import { callAdapter, feedWatchdogIfAlive, startAdapter, type Adapter } from "./adapter";
import { AdapterHeader, Entry, RestartCause } from "./adapter-interface";
import { beginDraft, imageField } from "./directory";
import { DirectoryField, ImageField } from "./directory-format";
import { copyFromFlash, flashWord } from "./flash-reads";
import { AdapterState } from "./link/protocol";
import { Ram, RESIDENT_VERSION } from "./memory-map";
import { commitDraft, isImageIntact, type Storage } from "./storage";
import { lastRestartCause, noteRestartCause, noteShortRuns, shortRuns } from "./watchdog";

export const HEARTBEAT_US = 100_000;
/** A run of 10 s is a good one. A failed adapter is also tried again after that time, if no computer is there. */
const GOOD_RUN_HEARTBEATS = 100;
const MOST_SHORT_RUNS = 2;

export interface Supervisor {
  /** Since the adapter was last started, up to `GOOD_RUN_HEARTBEATS`. */
  heartbeats: number;
  /** What the adapter last asked to have kept. A write that fails is not repeated, since that would wear flash out. */
  keptNumber: number;
  /** It failed its CRC, as after a UF2 file that was not copied to the end. */
  isCatalogDamaged: boolean;
  readonly adapter: Adapter;
  readonly storage: Storage;
}

export function createSupervisor(storage: Storage): Supervisor {
  return { heartbeats: 0, keptNumber: 0, isCatalogDamaged: false, adapter: storage.adapter, storage };
}

/** Whether the firmware that a directory names fits RAM, and was built for this resident part. */
export function isFirmwareUsable(record: Bytes): boolean {
  const length = imageField(record, Kind.Firmware, ImageField.Length);
  const offset = imageField(record, Kind.Firmware, ImageField.Offset);
  return (
    length > AdapterHeader.End &&
    length <= Ram.AdapterEnd - Ram.Adapter &&
    flashWord(offset + AdapterHeader.ResidentVersion) === RESIDENT_VERSION
  );
}

function imageAddress(supervisor: Supervisor, kind: Kind): number {
  return Base.XIP + imageField(supervisor.storage.directory.current, kind, ImageField.Offset);
}

function imageBytes(supervisor: Supervisor, kind: Kind): number {
  return imageField(supervisor.storage.directory.current, kind, ImageField.Length);
}

/** Checks the firmware and its settings, and says whether they can be started. */
export function checkFirmware(supervisor: Supervisor): boolean {
  const storage = supervisor.storage;
  const current = storage.directory.current;
  if (imageBytes(supervisor, Kind.Firmware) === 0) return false;
  if (
    isImageIntact(storage, current, Kind.Firmware) &&
    isImageIntact(storage, current, Kind.Settings) &&
    isFirmwareUsable(current)
  )
    return true;
  supervisor.adapter.state = AdapterState.Damaged;
  return false;
}

/** Copies the firmware to RAM. No adapter may be running. */
export function loadFirmware(supervisor: Supervisor): void {
  const offset = imageAddress(supervisor, Kind.Firmware) - Base.XIP;
  copyFromFlash(Ram.Adapter, offset, imageBytes(supervisor, Kind.Firmware));
}

export function startFirmware(supervisor: Supervisor): void {
  supervisor.heartbeats = 0;
  supervisor.keptNumber = wordAt(supervisor.storage.directory.current, DirectoryField.KeptNumber);
  noteShortRuns(shortRuns() + 1);
  startAdapter(
    supervisor.adapter,
    imageAddress(supervisor, Kind.Settings),
    imageBytes(supervisor, Kind.Settings),
    supervisor.keptNumber,
  );
}

/** The catalogue comes first, since shelf labels are drawn when the settings are attached. */
export function attachData(supervisor: Supervisor): void {
  const adapter = supervisor.adapter;
  const catalogBytes = supervisor.isCatalogDamaged ? 0 : imageBytes(supervisor, Kind.Catalog);
  const settingsBytes = imageBytes(supervisor, Kind.Settings);
  callAdapter(adapter, Entry.AttachCatalog, imageAddress(supervisor, Kind.Catalog), catalogBytes, 0);
  callAdapter(adapter, Entry.AttachSettings, imageAddress(supervisor, Kind.Settings), settingsBytes, 0);
  callAdapter(adapter, Entry.AllowFlashReads, 1, 0, 0);
}

/** The catalogue is checked only once the adapter runs, so that the till's display need not wait for that. */
function startAndCheckCatalog(supervisor: Supervisor): void {
  const storage = supervisor.storage;
  startFirmware(supervisor);
  supervisor.isCatalogDamaged = !isImageIntact(storage, storage.directory.current, Kind.Catalog);
  attachData(supervisor);
}

/** Notes why the chip has restarted, and that a restart with no other cause will be the watchdog's. */
export function takeRestartCause(supervisor: Supervisor): void {
  supervisor.adapter.restartCause = lastRestartCause();
  if (supervisor.adapter.restartCause === RestartCause.PowerOn) noteShortRuns(0);
  noteRestartCause(RestartCause.Hang);
}

/** For firmware that has been checked and loaded after a restart of the chip. */
export function startUnlessFailing(supervisor: Supervisor): void {
  if (shortRuns() >= MOST_SHORT_RUNS) supervisor.adapter.state = AdapterState.Failed;
  else startAndCheckCatalog(supervisor);
}

function keepNumber(supervisor: Supervisor): void {
  const directory = supervisor.storage.directory;
  const number = callAdapter(supervisor.adapter, Entry.KeptNumber, 0, 0, supervisor.keptNumber);
  if (number === supervisor.keptNumber) return;
  supervisor.keptNumber = number;
  beginDraft(directory);
  setWord(directory.draft, DirectoryField.KeptNumber, number);
  commitDraft(supervisor.storage);
}

/** Call it at each heartbeat. */
export function supervise(supervisor: Supervisor, hasComputer: boolean): void {
  const adapter = supervisor.adapter;
  feedWatchdogIfAlive(adapter);
  keepNumber(supervisor);
  if (supervisor.heartbeats < GOOD_RUN_HEARTBEATS) supervisor.heartbeats++;
  else if (adapter.state === AdapterState.Running) noteShortRuns(0);
  else if (adapter.state === AdapterState.Failed && !hasComputer) startAndCheckCatalog(supervisor);
}
