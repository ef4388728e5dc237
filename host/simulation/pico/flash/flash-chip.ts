// The Raspberry Pi Pico's flash chip, a Winbond W25Q16JV. It outlives a restart.
import type { Alarm, Clock } from "../clock";
import { noise } from "../noise";

export const FLASH_BYTES = 2 << 20;
export const SECTOR_BYTES = 4096;
export const PAGE_BYTES = 256;

export const enum Command {
  WriteStatus = 0x01,
  ProgramPage = 0x02,
  Read = 0x03,
  WriteDisable = 0x04,
  ReadStatus = 0x05,
  WriteEnable = 0x06,
  FastRead = 0x0b,
  EraseSector = 0x20,
  ReadSecondStatus = 0x35,
  ReadUniqueId = 0x4b,
  EraseHalfBlock = 0x52,
  ReadJedecId = 0x9f,
  EraseBlock = 0xd8,
}

/** What each erase covers. */
export const ERASED_BYTES: ReadonlyMap<number, number> = new Map([
  [Command.EraseSector, SECTOR_BYTES],
  [Command.EraseHalfBlock, 0x8000],
  [Command.EraseBlock, 0x10000],
]);

/** Microseconds, by the number of bytes: the programming of a page, and the three erases. */
export type FlashTimes = Readonly<Record<number, number>>;
export const TYPICAL_TIMES: FlashTimes = { 256: 400, 4096: 45_000, 0x8000: 120_000, 0x10000: 150_000 };
export const WORST_TIMES: FlashTimes = { 256: 3000, 4096: 400_000, 0x8000: 1_600_000, 0x10000: 2_000_000 };

const JEDEC_ID = [0xef, 0x40, 0x15];
const QUAD_ENABLE = 2;

export interface FlashWrite {
  readonly kind: "erase" | "program";
  /** The whole flash as a power cut in the middle of this write would leave it. Each seed tears it in another way. */
  torn(seed?: number): Uint8Array;
}

/** Some of the bits that were to change have changed. A seed chooses between a first part, and bits all over. */
function tear(before: Uint8Array, after: Uint8Array, seed: number): Uint8Array {
  const done = noise(before.length, seed);
  const cut = 1 + ((done[0] * 256 + done[1]) % (before.length - 1));
  if (seed % 2 === 0) done.fill(0xff, 0, cut).fill(0, cut);
  return before.map((byte, i) => byte ^ ((byte ^ after[i]) & done[i]));
}

export class FlashChip {
  readonly bytes = new Uint8Array(FLASH_BYTES).fill(0xff);
  uniqueId = Uint8Array.of(0xe5, 0xe6, 0xe7, 0xe8, 0xe9, 0xea, 0xeb, 0xec);
  times = TYPICAL_TIMES;
  erases = 0;
  /** Called before each erase, and before each page is programmed. */
  onWrite: ((address: number, length: number, write: FlashWrite) => void) | undefined;
  /** Counts the writes, so that the chip's cache can tell that it is stale. */
  writes = 0;
  isQuad = false;
  private isWritable = false;
  private command: number[] = [];
  private lastWrite = { address: 0, before: new Uint8Array(0) };
  private readonly ready: Alarm;

  constructor(clock: Clock, contents: ArrayLike<number> = []) {
    this.bytes.set(contents);
    this.ready = clock.createAlarm(() => {});
  }

  get isBusy(): boolean {
    return this.ready.isSet;
  }

  /** Takes one byte of a command while it is selected, and gives one. */
  exchange(byte: number): number {
    const at = this.command.push(byte) - 1;
    const [code] = this.command;
    if (code === Command.ReadStatus) return this.isBusy ? 3 : this.isWritable ? 2 : 0;
    if (this.isBusy) return 0xff;
    if (code === Command.ReadSecondStatus) return this.isQuad ? QUAD_ENABLE : 0;
    if (code === Command.ReadJedecId) return JEDEC_ID[at - 1] ?? 0;
    if (code === Command.ReadUniqueId) return this.uniqueId[at - 5] ?? 0xff;
    return code === Command.Read && at > 3 ? this.bytes[(this.address + at - 4) % FLASH_BYTES] : 0xff;
  }

  /** Ends a command, which is when a write begins. */
  deselect(): void {
    const { command, address } = this;
    const [code] = command;
    this.command = [];
    if (this.isBusy) return;
    if (code === Command.WriteEnable || code === Command.WriteDisable)
      this.isWritable = code === Command.WriteEnable;
    else if (!this.isWritable || code === undefined || code === Command.ReadStatus) return;
    else {
      if (code === Command.WriteStatus && command.length > 2) this.isQuad = (command[2] & QUAD_ENABLE) !== 0;
      else if (code === Command.ProgramPage && command.length > 4) this.program(address, command.slice(4));
      else if (ERASED_BYTES.has(code) && command.length === 4) this.erase(address, ERASED_BYTES.get(code)!);
      else return;
      this.isWritable = false;
    }
  }

  erase(address: number, length: number): void {
    this.write("erase", address - (address % length), new Uint8Array(length).fill(0xff));
    this.erases++;
  }

  /** It only clears bits, and wraps round within its page. `shiftNs` is what the data still takes to arrive. */
  program(address: number, data: ArrayLike<number>, shiftNs = 0): void {
    const start = address - (address % PAGE_BYTES);
    const page = this.bytes.slice(start, start + PAGE_BYTES);
    for (let i = 0; i < data.length; i++) page[(address + i) % PAGE_BYTES] &= data[i];
    this.write("program", start, page);
    this.ready.setAt(this.ready.atNs + shiftNs);
  }

  /** A write that is under way is left torn. */
  cutPower(seed: number): void {
    const { address, before } = this.lastWrite;
    if (this.isBusy)
      this.bytes.set(tear(before, this.bytes.subarray(address, address + before.length), seed), address);
    this.ready.cancel();
    this.command = [];
    this.isWritable = false;
  }

  private get address(): number {
    return ((this.command[1] << 16) | (this.command[2] << 8) | this.command[3]) % FLASH_BYTES;
  }

  private write(kind: FlashWrite["kind"], address: number, after: Uint8Array): void {
    const before = this.bytes.slice(address, address + after.length);
    const torn = (seed = 0): Uint8Array => {
      const copy = this.bytes.slice();
      copy.set(tear(before, after, seed), address);
      return copy;
    };
    this.onWrite?.(address, after.length, { kind, torn });
    this.bytes.set(after, address);
    this.lastWrite = { address, before };
    this.writes++;
    this.ready.setAfter(1000 * this.times[after.length]);
  }
}
