// A Raspberry Pi Pico with our own resident part on it.
import { RestartCause } from "../../../firmware/rp2040/resident/adapter-interface";
import { AdapterState, Command, IdentityField } from "../../../firmware/rp2040/resident/link/protocol";
import { Ram, RESIDENT_VERSION, SECTOR_BYTES } from "../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import { crc32 } from "../../support/crc32";
import { PolebridgeError } from "../../support/errors";
import { ERASED } from "../../toolchain/images/uf2";
import { wordBytes } from "../../toolchain/rp2040/frames";
import { buildAdapter, ONE_COPY_WARNING } from "../../toolchain/rp2040/index";
import {
  decodeImageList,
  encodeImageList,
  KINDS,
  NO_IMAGE,
  placeImage,
  RP2040_CATALOG_ROOM,
  type StoredImage,
} from "../../toolchain/rp2040/slots";
import type { Device, Identity, ImageUpdate, StoreOptions } from "../adapter/device";
import type { Link } from "../link";
import { ResidentClient } from "./resident-client";

const GREETING_LIMIT_MS = 3000;

export const NO_SECOND_COPY =
  "The board has no room for the old price list and the new one together, so the old one is removed first. If power fails meanwhile, the board has no prices until the list is sent again.";

interface BoardState {
  adapter: AdapterState;
  restartCause: RestartCause;
  isCatalogDamaged: boolean;
  /** By `Kind`. */
  images: StoredImage[];
}

/** Whether the board is running with this very image. */
function hasAlready(
  { adapter, images, isCatalogDamaged }: BoardState,
  kind: Kind,
  image: Uint8Array,
): boolean {
  const isSound = adapter === AdapterState.Running && !(kind === Kind.Catalog && isCatalogDamaged);
  return isSound && images[kind].length === image.length && images[kind].crc === crc32(image);
}

export class Rp2040Device implements Device {
  private constructor(
    private readonly client: ResidentClient,
    readonly residentVersion: number,
  ) {}

  /** Gives nothing if the board has other firmware. Throws if this is the till's port. */
  static async greet(link: Link, timeoutMs = GREETING_LIMIT_MS): Promise<Rp2040Device | undefined> {
    const client = new ResidentClient(link);
    const identity = await client.greet(timeoutMs);
    return identity && new Rp2040Device(client, identity.readUInt32LE(IdentityField.ResidentVersion));
  }

  get path(): string {
    return this.client.link.path;
  }

  /** Only the boot ROM can replace the resident part: see `restartIntoBootsel`. */
  get needsResidentUpdate(): boolean {
    return this.residentVersion < RESIDENT_VERSION;
  }

  async identify(): Promise<Identity> {
    const { images } = await this.state();
    return {
      interpreter: `resident part ${this.residentVersion}`,
      memory: { used: images[Kind.Firmware].length, total: Ram.AdapterEnd - Ram.Adapter, unit: "bytes" },
    };
  }

  async check({ settings }: Configuration): Promise<void> {
    if (settings.board !== "rp2040")
      throw new PolebridgeError(
        "WRONG_BOARD",
        `The board on ${this.path} is a Raspberry Pi Pico with polebridge's own firmware, and the configuration is for ${settings.board}. Set \`board: rp2040\`.`,
      );
    if (this.residentVersion > RESIDENT_VERSION)
      throw new PolebridgeError(
        "REFUSED",
        `The board on ${this.path} was set up by a newer polebridge than this one. Update polebridge.`,
      );
  }

  build(configuration: Configuration): Promise<Uint8Array> {
    return buildAdapter(configuration);
  }

  /** The new images are written beside those in use, and one commit makes the board use them all. */
  async store(_: Configuration, update: ImageUpdate, { onWarning, onProgress }: StoreOptions): Promise<void> {
    const state = await this.state();
    const kinds = KINDS.filter((kind) => update[kind] && !hasAlready(state, kind, update[kind]));
    if (kinds.length === 0) return;
    const places = new Map(kinds.map((kind) => [kind, placeImage(kind, update[kind]!, state.images[kind])]));
    const totalBytes = kinds.reduce((sum, kind) => sum + update[kind]!.length, 0);
    const overwritesCatalog = places.has(Kind.Catalog) && !places.get(Kind.Catalog);
    if (overwritesCatalog) onWarning?.(NO_SECOND_COPY);
    else if (places.has(Kind.Catalog) && update[Kind.Catalog]!.length > RP2040_CATALOG_ROOM.withUpdate)
      onWarning?.(ONE_COPY_WARNING);

    const images = [...state.images];
    let doneBytes = 0;
    for (const [kind, place] of places) {
      // The catalogue comes last, so any new firmware and settings are in place by now.
      if (!place) await this.commit(images.with(kind, NO_IMAGE));
      images[kind] = place ?? placeImage(kind, update[kind]!)!;
      await this.write(images[kind].offset, update[kind]!, (bytes) =>
        onProgress?.((doneBytes += bytes), totalBytes),
      );
    }
    await this.commit(images);
  }

  async read(kind: Kind): Promise<Uint8Array> {
    const { offset, length, crc } = (await this.state()).images[kind];
    const pieces: Uint8Array[] = [];
    for (let at = 0; at < length; at += SECTOR_BYTES)
      pieces.push(
        await this.client.request(Command.Read, wordBytes(offset + at, Math.min(length - at, SECTOR_BYTES))),
      );
    const image = Buffer.concat(pieces);
    // The board does not use an image that fails its CRC.
    return crc32(image) === crc ? image : new Uint8Array();
  }

  async startFailure(): Promise<string | undefined> {
    const { adapter, restartCause } = await this.state();
    if (adapter === AdapterState.Damaged)
      return "it is damaged, as after a UF2 file that was not copied to its end";
    if (adapter !== AdapterState.Failed) return undefined;
    return `it ${restartCause === RestartCause.Fault ? "crashed" : "hung"} twice in a row, soon after its start`;
  }

  async exchange(frame: string, timeoutMs: number): Promise<string | undefined> {
    const answer = await this.client.ask(Command.Adapter, Buffer.from(`${frame}\n`, "latin1"), timeoutMs);
    return answer?.length ? answer.toString("latin1") : undefined;
  }

  /** The board's ports go away a moment later, and the drive RPI-RP2 appears. */
  async restartIntoBootsel(): Promise<void> {
    await this.client.request(Command.Bootsel);
  }

  private async state(): Promise<BoardState> {
    const identity = await this.client.request(Command.Identify);
    return {
      adapter: identity.readUInt32LE(IdentityField.AdapterState),
      restartCause: identity.readUInt32LE(IdentityField.RestartCause),
      isCatalogDamaged: identity.readUInt32LE(IdentityField.IsCatalogDamaged) !== 0,
      images: decodeImageList(identity.subarray(IdentityField.Images)),
    };
  }

  private async write(offset: number, image: Uint8Array, progress: (bytes: number) => void): Promise<void> {
    for (let at = 0; at < image.length; at += SECTOR_BYTES) {
      const piece = image.subarray(at, at + SECTOR_BYTES);
      const filling = Buffer.alloc(SECTOR_BYTES - piece.length, ERASED);
      await this.client.request(Command.Write, Buffer.concat([wordBytes(offset + at), piece, filling]));
      progress(piece.length);
    }
  }

  private async commit(images: StoredImage[]): Promise<void> {
    await this.client.request(Command.Commit, encodeImageList(images));
  }
}
