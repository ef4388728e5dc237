// SPIFFS, with its limits.
import type { Files } from "../../toolchain/nodemcu/files";
import { demand } from "../demand";
import type { Natives } from "./natives";

const LONGEST_NAME = 31;
const MOST_OPEN_FILES = 4;

interface OpenFile {
  name: string;
  at: number;
  writes: boolean;
}

export class FileSystem {
  /** Told before each change. A test can cut the power here, or spoil what is written. */
  onChange: (written: Buffer | undefined) => void = () => {};
  private readonly open = new Map<number, OpenFile>();
  private lastDescriptor = 0;
  /** Nothing has been written since it was formatted. */
  private isBlank: boolean;
  private isBroken = false;

  constructor(
    readonly files: Files,
    private readonly capacityBytes: number,
  ) {
    this.isBlank = files.size === 0;
  }

  /** Another partition has taken its first blocks. The rest still mounts, with whatever was left of the files. */
  cutStart(): void {
    this.isBroken = !this.isBlank;
  }

  closeAll(): void {
    this.open.clear();
  }

  readonly natives: Natives = {
    "file.open": (name: string, mode: string) => this.openFile(name, mode),
    "file.close": (descriptor: number) => demand(this.open.delete(descriptor), "it closed a file twice"),
    "file.read": (descriptor: number, count: number) => this.read(this.opened(descriptor), count),
    "file.write": (descriptor: number, text: string) => this.write(this.opened(descriptor), text),
    "file.seek": (descriptor: number, origin: string, offset = 0) => {
      const file = this.opened(descriptor);
      const { length } = this.files.get(file.name)!;
      const at = offset + (origin === "end" ? length : 0);
      return at > length ? undefined : (file.at = at);
    },
    "file.remove": (name: string) => {
      this.onChange(undefined);
      this.files.delete(name);
    },
    "file.rename": (from: string, to: string) => {
      this.onChange(undefined);
      if (this.files.has(to) || !this.files.has(from)) return false;
      this.files.set(to, this.files.get(from)!);
      return this.files.delete(from);
    },
    "file.exists": (name: string) => this.files.has(name),
    "file.list": () => [...this.files.keys()].join("\n"),
    "file.free": () => this.freeBytes,
    "file.capacity": () => this.capacityBytes,
    "file.format": () => {
      this.files.clear();
      this.isBlank = true;
      this.isBroken = false;
    },
  };

  private get freeBytes(): number {
    return [...this.files.values()].reduce((free, { length }) => free - length, this.capacityBytes);
  }

  private openFile(name: string, mode: string): number | undefined {
    demand(name.length <= LONGEST_NAME, `${name} is too long a name`);
    demand(this.open.size < MOST_OPEN_FILES, `it opened more than ${MOST_OPEN_FILES} files`);
    demand(!this.isBroken, "it used a file system that was moved without being formatted");
    this.isBlank &&= mode !== "w";
    if (mode === "w") this.files.set(name, new Uint8Array(0));
    if (!this.files.has(name)) return undefined;
    this.open.set(++this.lastDescriptor, { name, at: 0, writes: mode === "w" });
    return this.lastDescriptor;
  }

  private opened(descriptor: number): OpenFile {
    const file = this.open.get(descriptor);
    demand(file !== undefined && this.files.has(file.name), "it used a file that is closed or removed");
    return file;
  }

  private read(file: OpenFile, count: number): string | undefined {
    const bytes = this.files.get(file.name)!.subarray(file.at, file.at + count);
    file.at += bytes.length;
    return bytes.length > 0 ? Buffer.from(bytes).toString("latin1") : undefined;
  }

  private write({ name, writes }: OpenFile, text: string): true | undefined {
    demand(writes, `it wrote to ${name}, which is open for reading`);
    const written = Buffer.from(text, "latin1");
    this.onChange(written);
    if (written.length > this.freeBytes) return undefined;
    this.files.set(name, Buffer.concat([this.files.get(name)!, written]));
    return true;
  }
}
