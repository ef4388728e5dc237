// Puts the firmware's code into LFS, from which the ESP8266 runs it without using the heap. The image
// stands in the firmware's file as a comment, in hexadecimal.
import { smaller } from "../../../shared/base/bounds";
import type { File } from "../nodemcu";

const PIECE_DIGITS = 256;

function byteOf(digits: string): string {
  return string.char(tonumber(digits, 16)!);
}

/** The comment has two dashes before it, and a line end after. */
function extract(source: File, length: number): void {
  const image = file.open("pb-lfs.img", "w")!;
  invoke(source, "read", 2);
  for (let left = length - 3; left > 0; left -= PIECE_DIGITS) {
    const bytes = string.gsub(invoke(source, "read", smaller(left, PIECE_DIGITS))!, "..", byteOf);
    invoke(image, "write", bytes);
    tmr.wdclr();
  }
  invoke(image, "close");
}

/** A reload restarts the board. An image that is still there shows that one has just been tried. */
export function start(source: File, length: number, isInstalled: boolean): void {
  const wasTried = file.exists("pb-lfs.img");
  if (!isInstalled && !wasTried && node.getpartitiontable().lfs_size > 0) {
    extract(source, length);
    node.LFS.reload("pb-lfs.img");
  }
  if (file.exists("pb-lfs.img")) file.remove("pb-lfs.img");
  if (!isInstalled)
    print("polebridge: the code is not in LFS, so this board is very slow. Use `polebridge flash`.");
}
