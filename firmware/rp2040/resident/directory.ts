// Finds the directory in use, and says which parts of flash it protects.
import { createBytes, type Bytes } from "../../../shared/base/bytes/index";
import { Kind } from "../../slots";
import { ramAddressOf } from "../../thumb/processor";
import { copyFromRam, setWord, wordAt } from "../words";
import { crc32, type CrcTable } from "./crc";
import { DIRECTORY_MARK, DirectoryField, IMAGE_KINDS, ImageField } from "./directory-format";
import { copyFromFlash } from "./flash-reads";
import { Flash, PAGE_BYTES, SECTOR_BYTES } from "./memory-map";

export interface Directory {
  /** A copy of the one in use. It is all zeros while there is none. */
  readonly current: Bytes;
  /** The next one, as a page that is ready to be programmed. */
  readonly draft: Bytes;
  /** The sector of the one that is not in use. */
  spareSector: number;
  readonly crcTable: CrcTable;
}

export function createDirectory(crcTable: CrcTable): Directory {
  return {
    current: createBytes(DirectoryField.End),
    draft: createBytes(PAGE_BYTES),
    spareSector: Flash.FirstDirectory,
    crcTable,
  };
}

/** `record` is the current directory or the draft. */
export function imageField(record: Bytes, kind: Kind, field: ImageField): number {
  return wordAt(record, DirectoryField.Images + kind * ImageField.End + field);
}

function draftCrc(directory: Directory): number {
  return crc32(directory.crcTable, 0, ramAddressOf(directory.draft), DirectoryField.Crc);
}

/** Takes the directory in this sector if it is intact and newer than the current one. Returns whether it did. */
export function adoptIfNewer(directory: Directory, sector: number): boolean {
  const draft = directory.draft;
  copyFromFlash(ramAddressOf(draft), sector, DirectoryField.End);
  if (
    wordAt(draft, DirectoryField.Mark) !== DIRECTORY_MARK ||
    wordAt(draft, DirectoryField.Crc) !== draftCrc(directory) ||
    wordAt(draft, DirectoryField.Sequence) <= wordAt(directory.current, DirectoryField.Sequence)
  )
    return false;
  copyFromRam(ramAddressOf(directory.current), ramAddressOf(draft), DirectoryField.End);
  directory.spareSector = sector === Flash.FirstDirectory ? Flash.SecondDirectory : Flash.FirstDirectory;
  return true;
}

export function loadDirectory(directory: Directory): void {
  adoptIfNewer(directory, Flash.FirstDirectory);
  adoptIfNewer(directory, Flash.SecondDirectory);
}

/** The draft starts as a copy of the current directory. */
export function beginDraft(directory: Directory): void {
  copyFromRam(ramAddressOf(directory.draft), ramAddressOf(directory.current), DirectoryField.End);
}

export function sealDraft(directory: Directory): void {
  const draft = directory.draft;
  setWord(draft, DirectoryField.Mark, DIRECTORY_MARK);
  setWord(draft, DirectoryField.Sequence, wordAt(directory.current, DirectoryField.Sequence) + 1);
  setWord(draft, DirectoryField.Crc, draftCrc(directory));
}

/** Whether the draft names another image of this kind than the current directory. */
export function isReplaced(directory: Directory, kind: Kind): boolean {
  for (let field = 0; field < ImageField.End; field += 4)
    if (imageField(directory.draft, kind, field) !== imageField(directory.current, kind, field)) return true;
  return false;
}

export function isWithinSlots(offset: number, length: number): boolean {
  return offset >= Flash.Slots && offset <= Flash.End && length >= 0 && length <= Flash.End - offset;
}

export function isSectorInUse(directory: Directory, sector: number): boolean {
  for (let kind = Kind.Firmware; kind < IMAGE_KINDS; kind++) {
    const offset = imageField(directory.current, kind, ImageField.Offset);
    const length = imageField(directory.current, kind, ImageField.Length);
    if (length > 0 && sector + SECTOR_BYTES > offset && sector < offset + length) return true;
  }
  return false;
}
