// An Espruino board. Storage's writes are not atomic and its compaction moves other files, so the
// slots are plain flash inside one Storage file that is never rewritten.
import { crc32 } from "node:zlib";
import type { Board } from "../../../boards/board";
import { BOARDS } from "../../../boards/index";
import { Slot, type Kind } from "../../../firmware/slots";
import { buildFirmware, buildLoader } from "../../toolchain/espruino/index";
import { LOADER_FILE, SLOTS_FILE, slotsFileBytes } from "../../toolchain/espruino/storage";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import type { Link } from "../link";
import { hasSmallPages, requireSlots, type Lengths } from "../../toolchain/images/layout";
import type { Identity, ImageUpdate, StoreOptions } from "./device";
import { EspruinoConsole, readMatch } from "./espruino-console";
import {
  checkEnvironment,
  checkVariables,
  ENVIRONMENT,
  isOnRp2040,
  type Environment,
} from "./espruino-fitness";
import { storeUpdate, type Progress, type SlotDevice } from "./slot-writer";

/** As base64 this fits the smallest receive queue. */
const PIECE_BYTES = 512;
/** Where the firmware may leave few variables for a console line. */
const SMALL_PIECE_BYTES = 256;
const GREETING_LIMIT_MS = 1500;
const ERASE_LIMIT_MS = 60_000;
/** A watchdog cannot be stopped, but it can be given longer, and fed by Espruino's idle loop. */
const CALM_WATCHDOG = "E.enableWatchdog(8)";
/** Calls a function while no display is in mid-paint, on firmware that can see to that. */
const BETWEEN_PAINTS = "(global.pbBetweenPaints||function(f){f()})";
const STORAGE = 'require("Storage")';
const FLASH = 'require("Flash")';

function literal(bytes: Uint8Array): string {
  return `atob("${Buffer.from(bytes).toString("base64")}")`;
}

export class EspruinoDevice implements SlotDevice {
  private constructor(
    private readonly console: EspruinoConsole,
    private readonly environment: Environment,
  ) {}

  /** Gives nothing if no Espruino answers. */
  static async greet(link: Link): Promise<EspruinoDevice | undefined> {
    const console = new EspruinoConsole(link);
    try {
      return new EspruinoDevice(console, await console.evaluate<Environment>(ENVIRONMENT, GREETING_LIMIT_MS));
    } catch (error) {
      if (error instanceof PolebridgeError && error.code === "NO_ANSWER") return undefined;
      throw error;
    }
  }

  get path(): string {
    return this.console.link.path;
  }

  /** Such a board can move to `board: rp2040`. */
  get isOnRp2040(): boolean {
    return isOnRp2040(this.environment);
  }

  private get board(): Board {
    return Object.values(BOARDS).find(({ espruino }) => espruino?.id === this.environment.id)!;
  }

  private get pieceBytes(): number {
    return this.board.espruino!.isStm32 ? SMALL_PIECE_BYTES : PIECE_BYTES;
  }

  async identify(): Promise<Identity> {
    // Collecting garbage first would hold the adapter up.
    const { usage, total } = await this.console.evaluate<{ usage: number; total: number }>(
      "process.memory(false)",
    );
    return {
      interpreter: `Espruino ${this.environment.version}`,
      memory: { used: usage, total, unit: "variables" },
    };
  }

  async check(configuration: Configuration): Promise<void> {
    checkEnvironment(this.path, this.environment, configuration);
  }

  async build(configuration: Configuration): Promise<Uint8Array> {
    const checkMemory = (variables: number): void => checkVariables(this.path, this.environment, variables);
    return Buffer.from(await buildFirmware(configuration, checkMemory), "latin1");
  }

  store(configuration: Configuration, update: ImageUpdate, options: StoreOptions): Promise<void> {
    return storeUpdate(this, configuration, update, options);
  }

  survey(): Promise<number[][]> {
    return this.console.evaluate(
      `global.pbSurvey&&${STORAGE}.read("${SLOTS_FILE}",0,1)!==undefined?pbSurvey():[]`,
    );
  }

  async foreignFiles(): Promise<string[]> {
    const names = await this.console.evaluate<string[]>(`${STORAGE}.list()`);
    return names.filter(
      (name) => name !== SLOTS_FILE && !(name === LOADER_FILE && names.includes(SLOTS_FILE)),
    );
  }

  async requireRoom({ board }: Configuration, lengths: Lengths): Promise<void> {
    requireSlots(board, lengths);
  }

  async format(configuration: Configuration, lengths: Lengths): Promise<void> {
    const slots = requireSlots(configuration.board, lengths);
    const loader = Buffer.from(await buildLoader(configuration, slots), "latin1");
    await this.restartWith("reset()");
    await this.console.evaluate(`${STORAGE}.eraseAll()`, ERASE_LIMIT_MS);
    // The slots' file comes first, so that what a power cut leaves is known to be the adapter's own.
    await this.console.evaluate(`${STORAGE}.write("${SLOTS_FILE}","\\xff",0,${slotsFileBytes(slots)})`);
    for (let at = 0; at < loader.length; at += this.pieceBytes)
      await this.console.evaluate(
        `${STORAGE}.write("${LOADER_FILE}",${literal(loader.subarray(at, at + this.pieceBytes))},${at},${loader.length})`,
      );
    await this.restart();
  }

  async canWrite(slot: number, bytes: number): Promise<boolean> {
    if (hasSmallPages(this.board)) return true;
    const sum = await this.console.evaluate<number>(
      `E.CRC32(E.memoryArea(${await this.addressOf(slot)},${bytes}))`,
    );
    return sum >>> 0 === crc32(Buffer.alloc(bytes, 0xff));
  }

  async write(slot: number, record: Uint8Array, progress: Progress): Promise<void> {
    const address = await this.addressOf(slot);
    for (let at = 0; at < record.length; at += this.pieceBytes) {
      if (hasSmallPages(this.board) && at % this.board.pageBytes === 0)
        await this.console.evaluate(`${BETWEEN_PAINTS}(function(){${FLASH}.erasePage(${address + at})})`);
      const piece = record.subarray(at, at + this.pieceBytes);
      await this.console.evaluate(`${FLASH}.write(${literal(piece)},${address + at})`);
      progress(piece.length);
    }
    await this.console.evaluate(`pbSurvey(${slot})`);
  }

  async read(kind: Kind): Promise<Uint8Array> {
    const length = await this.console.evaluate<number>(`global.pbSurvey?pbImage(${kind}).length:0`);
    const pieces: Buffer[] = [];
    for (let at = 0; at < length; at += this.pieceBytes)
      pieces.push(
        Buffer.from(
          await this.console.evaluate<string>(`btoa(pbImage(${kind}).substr(${at},${this.pieceBytes}))`),
          "base64",
        ),
      );
    return Buffer.concat(pieces);
  }

  /** Unlike a reboot, this keeps a USB port open. */
  restart(): Promise<void> {
    return this.restartWith("load()");
  }

  async startFailure(): Promise<string | undefined> {
    const failure = await this.console.evaluate<string | null>("global.pbFailure");
    if (failure !== "") return failure ?? undefined;
    const { total } = (await this.identify()).memory;
    return `it was interrupted, most likely because ${total} variables are too few`;
  }

  async reload(): Promise<void> {
    await this.console.evaluate("global.pb&&pb()");
  }

  async exchange(frame: string, timeoutMs: number): Promise<string | undefined> {
    this.console.link.discardInput();
    await this.console.send(`global.pb&&pb("${frame}")`);
    return (await readMatch(this.console.link, /@[^\n@]*\n/, timeoutMs))?.[0].replace(/[\r\x11\x13]/g, "");
  }

  private async addressOf(slot: number): Promise<number> {
    const storageAt = this.board.espruino!.storageAt ?? this.environment.storageAt!;
    return storageAt + (await this.survey())[slot][Slot.Offset];
  }

  /** Espruino restarts once it is idle, and drops what was typed meanwhile: so ask until the mark has gone. */
  private async restartWith(call: string): Promise<void> {
    await this.console.send(`global.pbOld=1;${CALM_WATCHDOG};${call}`);
    for (let tries = 0; tries < 20; tries++) {
      const isNew = await this.console
        .evaluate<boolean>(`!global.pbOld&&(global.pb||${CALM_WATCHDOG},true)`, GREETING_LIMIT_MS)
        .catch((error) => {
          if (error.code !== "NO_ANSWER") throw error;
        });
      if (isNew) return;
    }
    throw new PolebridgeError(
      "NO_ANSWER",
      `The board on ${this.path} did not come back from a restart. Unplug it, plug it in, and try again.`,
    );
  }
}
