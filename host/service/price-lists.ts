// Which price list a lane is to use: the configuration's own file, or a newer one that it was sent.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Configuration } from "../config/configuration";
import { requireWhole } from "./half-written";
import type { KeptList } from "./kept-list";
import { checkList, checksumOf, readListFile, type CheckedList, type ListFile } from "./list-file";

export function ownListPath({ settings, folder }: Configuration): string | undefined {
  return settings.catalog && resolve(folder, settings.catalog.file);
}

/** A lane that gets its list from a broker need never have had a file. */
function readOwn(configuration: Configuration, earlier: ListFile | undefined): ListFile | undefined {
  const path = ownListPath(configuration)!;
  if (configuration.service.mqtt && !existsSync(path) && earlier?.name !== path) return undefined;
  const own = readListFile(path);
  if (earlier?.name === path) requireWhole(path, own.bytes, earlier.bytes, true);
  return own;
}

function checksumOrNone(file: ListFile | undefined): string {
  return file ? checksumOf(file.bytes) : "";
}

export class PriceLists {
  /** Nothing before the first reading. */
  private files: { own?: ListFile; received?: ListFile } | undefined;

  constructor(private readonly kept: KeptList) {}

  /** Reads the own file again, and hands the newest list to `use`. If either throws, nothing changes. */
  async reload(
    configuration: Configuration,
    use: (list: CheckedList | undefined) => Promise<void>,
  ): Promise<void> {
    if (!configuration.settings.catalog) return use(undefined);
    const own = readOwn(configuration, this.files?.own);
    const received = this.receivedSince(checksumOrNone(own));
    const newest = received ?? own;
    await use(newest && (await checkList(newest, configuration)));
    this.files = { own, received };
    if (!received) this.kept.remove();
  }

  /** Call it once a received list has been accepted. */
  keep(received: ListFile): void {
    this.files = { ...this.files, received };
    this.kept.write(received, checksumOrNone(this.files.own));
  }

  private receivedSince(ownChecksum: string): ListFile | undefined {
    if (!this.files) return this.kept.read(ownChecksum);
    return ownChecksum === checksumOrNone(this.files.own) ? this.files.received : undefined;
  }
}
