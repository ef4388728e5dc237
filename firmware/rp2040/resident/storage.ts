// Checks and writes what is in flash while the adapter goes on running. For thread mode only.
import type { Bytes } from "../../../shared/base/bytes/index";
import { smaller } from "../../../shared/base/bounds";
import { Kind } from "../../slots";
import { ramAddressOf } from "../../thumb/processor";
import { Base } from "../registers";
import { callAdapter, feedWatchdogIfAlive, type Adapter } from "./adapter";
import { Entry } from "./adapter-interface";
import { crc32 } from "./crc";
import { adoptIfNewer, imageField, isWithinSlots, sealDraft, type Directory } from "./directory";
import { ImageField } from "./directory-format";
import { rewriteSector } from "./flash-chip";
import { flashEquals } from "./flash-reads";
import { PAGE_BYTES, SECTOR_BYTES } from "./memory-map";

export interface Storage {
  readonly directory: Directory;
  readonly adapter: Adapter;
}

/** A sector that already has these contents is spared the erase. Returns whether it has them now. */
export function storeSector(storage: Storage, offset: number, address: number, count: number): boolean {
  if (flashEquals(offset, address, count)) return true;
  callAdapter(storage.adapter, Entry.AllowFlashReads, 0, 0, 0);
  rewriteSector(offset, address, count);
  callAdapter(storage.adapter, Entry.AllowFlashReads, 1, 0, 0);
  feedWatchdogIfAlive(storage.adapter);
  return flashEquals(offset, address, count);
}

/** Makes the draft the directory in use. Returns false if flash did not take it. */
export function commitDraft(storage: Storage): boolean {
  const directory = storage.directory;
  sealDraft(directory);
  storeSector(storage, directory.spareSector, ramAddressOf(directory.draft), PAGE_BYTES);
  return adoptIfNewer(directory, directory.spareSector);
}

/** Whether an image that a directory names lies in the slots, and has its CRC. The largest takes about a second. */
export function isImageIntact(storage: Storage, record: Bytes, kind: Kind): boolean {
  const offset = imageField(record, kind, ImageField.Offset);
  const length = imageField(record, kind, ImageField.Length);
  if (length === 0) return kind === Kind.Catalog;
  if (!isWithinSlots(offset, length) || (offset & (SECTOR_BYTES - 1)) !== 0) return false;
  let crc = 0;
  for (let at = 0; at < length; at += SECTOR_BYTES) {
    crc = crc32(storage.directory.crcTable, crc, Base.XIP + offset + at, smaller(length - at, SECTOR_BYTES));
    feedWatchdogIfAlive(storage.adapter);
  }
  return crc === imageField(record, kind, ImageField.Crc);
}
