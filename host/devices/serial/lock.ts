// On Linux and macOS, serialport sets a port's parity and data bits first, and takes its lock afterwards.
// An open that fails as "busy" has then changed the port of the program that has it. So the lock is
// checked before the port is opened. Windows refuses the open itself.
import { constants } from "node:fs";
import { open, readFile, stat } from "node:fs/promises";

/** From macOS's fcntl.h: `open` takes an exclusive lock. Node has no name for it. */
const O_EXLOCK = 0x20;

/** /proc/locks names a file as in `00:05:312`: the major and minor number of its file system, and its inode. */
async function isLockedOnLinux(path: string): Promise<boolean> {
  const { dev, ino } = await stat(path);
  const [major, minor] = [(dev >>> 8) & 0xfff, (dev & 0xff) | ((dev >>> 12) & 0xfff00)];
  const file = `${[major, minor].map((part) => part.toString(16).padStart(2, "0")).join(":")}:${ino}`;
  const locks = await readFile("/proc/locks", "utf8");
  return locks.split("\n").some((line) => line.includes(" FLOCK ") && line.includes(` ${file} `));
}

async function isLockedOnMacOs(path: string): Promise<boolean> {
  const file = await open(path, constants.O_RDONLY | constants.O_NOCTTY | constants.O_NONBLOCK | O_EXLOCK);
  await file.close();
  return false;
}

/** Gives false if it cannot tell. The open that follows then reports the cause. */
export async function isLocked(path: string): Promise<boolean> {
  try {
    if (process.platform === "linux") return await isLockedOnLinux(path);
    return process.platform === "darwin" && (await isLockedOnMacOs(path));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN";
  }
}
