// A running adapter, as a program sees it.
import { setTimeout as sleep } from "node:timers/promises";
import { Kind } from "../../../firmware/slots";
import { Request } from "../../../shared/bridge/link/codec";
import { SECONDS_A_DAY } from "../../../shared/screen/time";
import { configure } from "../../config/load";
import { canvasOf } from "../../config/contents";
import { PolebridgeError } from "../../support/errors";
import { fitText } from "../../text/fit";
import { secondsSinceMidnight } from "../runtime/clock";
import type { Link } from "../serial/port";
import { catalogImage } from "../../toolchain/images/images";
import { readSettingsSlot, writeSettingsSlot, type Manifest } from "../../toolchain/images/manifest";
import { applyChanges, type Changes } from "./changes";
import { greet } from "./connect";
import type { Device } from "./device";
import { LinkClient, numberBytes } from "./link-client";
import { storeUpdate, type ImageUpdate, type StoreOptions } from "./slot-writer";
import { readDisplayStatus, readStatus } from "./status";
import type { AdapterStatus, DisplayStatus } from "./status-types";

const PAINT_LIMIT_MS = 15_000;
const POLL_MS = 20;

export interface DisplayChoice {
  /** Its place in the configuration's list, from 0. Default: all. */
  display?: number;
}

/** Calls run one after another, in the order in which they were made. */
export class AdapterSession {
  private readonly client: LinkClient;
  private last: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly link: Link,
    private readonly device: Device,
    private manifest: Manifest,
  ) {
    this.client = new LinkClient(device);
  }

  /** Closes the link if it fails. */
  static async over(link: Link, known?: Device): Promise<AdapterSession> {
    try {
      const device = known ?? (await greet(link));
      const stored = await device.read(Kind.Settings);
      if (stored.length === 0)
        throw new PolebridgeError(
          "NO_ANSWER",
          `The board on ${link.path} has not been set up by \`polebridge flash\`. Flash it first.`,
        );
      return new AdapterSession(link, device, readSettingsSlot(stored));
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  /**
   * Shows lines until the till or a scan brings something else, or for `seconds`. Resolves once they are
   * painted, with each display's health: its own ACK, NAK or silence, where it can give one.
   */
  show(
    lines: readonly string[],
    { seconds = 0, ...target }: DisplayChoice & { seconds?: number } = {},
  ): Promise<DisplayStatus[]> {
    return this.inTurn(async () => {
      if (!Number.isInteger(seconds) || seconds < 0 || seconds > SECONDS_A_DAY)
        throw new PolebridgeError(
          "BAD_USAGE",
          `Text cannot stay for ${seconds} seconds. Give a whole number up to ${SECONDS_A_DAY}.`,
        );
      const { configuration, repertoire } = this.manifest;
      for (const index of this.chosen(target)) {
        const cells = fitText(lines, canvasOf(configuration.displays[index]), repertoire);
        await this.client.request(Request.Text, [index, ...numberBytes(seconds), ...cells]);
      }
      const outcomes: DisplayStatus[] = [];
      for (const index of this.chosen(target)) outcomes.push(await this.painted(index));
      return outcomes;
    });
  }

  /** Takes pushed text down. */
  clear(target: DisplayChoice = {}): Promise<void> {
    return this.inTurn(async () => {
      for (const index of this.chosen(target)) await this.client.request(Request.Release, [index]);
    });
  }

  /** To this computer's local time. The adapter forgets it when it loses power. */
  setClock(time = new Date()): Promise<void> {
    const seconds = secondsSinceMidnight(time);
    return this.inTurn(async () => void (await this.client.request(Request.Clock, numberBytes(seconds))));
  }

  /** Stores the changes on the adapter, which takes them up at once. */
  change(changes: Changes, options: DisplayChoice & StoreOptions = {}): Promise<void> {
    return this.inTurn(async () => {
      const manifest = {
        ...this.manifest,
        configuration: applyChanges(this.manifest.configuration, changes, this.chosen(options)),
      };
      await this.store(Kind.Settings, writeSettingsSlot(manifest), options);
      this.manifest = manifest;
    });
  }

  /** Reads the file as the adapter's configuration reads its own. */
  replaceCatalog(path: string, options: StoreOptions = {}): Promise<void> {
    return this.inTurn(async () => {
      const { configuration, repertoire } = this.manifest;
      const { catalog } = configuration.settings;
      if (!catalog)
        throw new PolebridgeError(
          "REFUSED",
          `The adapter on ${this.link.path} has no price list. Add \`catalog\` to its configuration and flash it.`,
        );
      const renamed = configure({ ...configuration.settings, catalog: { ...catalog, file: path } });
      const image = await catalogImage(renamed, options.onWarning ?? (() => {}), repertoire);
      await this.store(Kind.Catalog, Buffer.from(image, "latin1"), options);
    });
  }

  status(): Promise<AdapterStatus> {
    return this.inTurn(() => readStatus(this.device, this.client, this.manifest));
  }

  /** For each display, the rows that it has been given, before they are fitted to its size. */
  screens(): Promise<string[][]> {
    return this.inTurn(async () => {
      const screens: string[][] = [];
      for (const index of this.chosen({})) {
        const [columns, rows, ...cells] = await this.client.request(Request.Screen, [index]);
        const characters = cells.map((cell) => this.manifest.repertoire.characterOf(cell));
        screens.push(
          Array.from({ length: rows }, (_, row) =>
            characters.slice(row * columns, (row + 1) * columns).join(""),
          ),
        );
      }
      return screens;
    });
  }

  close(): Promise<void> {
    return this.inTurn(() => this.link.close());
  }

  private inTurn<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(call);
    this.last = result.catch(() => {});
    return result;
  }

  private chosen({ display }: DisplayChoice): number[] {
    const all = [...this.manifest.configuration.displays.keys()];
    if (display === undefined) return all;
    if (all.includes(display)) return [display];
    throw new PolebridgeError(
      "BAD_USAGE",
      `The adapter on ${this.link.path} has no such display: it has ${all.length}. See its status.`,
    );
  }

  private async store(kind: Kind, image: Uint8Array, options: StoreOptions): Promise<void> {
    const update: ImageUpdate = [];
    update[kind] = image;
    await storeUpdate(this.device, this.manifest.configuration, update, options);
    await this.client.request(Request.Status);
  }

  private async painted(index: number): Promise<DisplayStatus> {
    const deadline = performance.now() + PAINT_LIMIT_MS;
    for (;;) {
      const status = await readDisplayStatus(this.client, this.manifest, index);
      if (
        !status.busy ||
        status.health === "silent" ||
        status.health === "refusing" ||
        performance.now() > deadline
      )
        return status;
      await sleep(POLL_MS);
    }
  }
}
