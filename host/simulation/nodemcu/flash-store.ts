// The ESP8266's partition for LFS: app/lua/lflash.c, and `setpartitiontable` in app/modules/node.c.
import type { FileSystem } from "./file-system";
import { LfsImage, writeDump } from "./lfs";
import { withNodemcuModulo } from "./modulo";
import { Hang, type Natives } from "./natives";

/** Its buffers and the decompressor's. It also takes a bit for each word of the image. */
const RELOAD_BYTES = 26 * 1024;

export class FlashStore {
  image: LfsImage | undefined;

  constructor(
    /** 0 for no partition. */
    public bytes: number,
    private readonly fileSystem: FileSystem,
  ) {}

  /** Both changes end in a loop that waits for the watchdog. */
  readonly natives: Natives = {
    "LFS.size": () => this.bytes,
    "LFS.main": (header: string) => this.image && writeDump(withNodemcuModulo(this.image.main), header),
    "LFS.reload": (name: string, freeBytes: number) => {
      if (this.bytes === 0) return "No LFS partition allocated";
      const image = new LfsImage(this.fileSystem.files.get(name)!);
      if (freeBytes < RELOAD_BYTES + image.bytes / 32) return "Memory allocation error";
      if (image.bytes > this.bytes) return "LFS Image too big for configured LFS region";
      this.image = image;
      throw new Hang();
    },
    "LFS.resize": (bytes: number) => {
      this.bytes = bytes;
      this.image = undefined;
      this.fileSystem.cutStart();
      throw new Hang();
    },
  };
}
