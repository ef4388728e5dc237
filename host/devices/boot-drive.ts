// The drive that an RP2040's boot ROM offers in BOOTSEL mode. A UF2 file that is written there goes into flash.
import { existsSync } from "node:fs";
import { open, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { PolebridgeError } from "../support/errors";
import { fileError } from "../support/files";

export const DRIVE_NAME = "RPI-RP2";
const INFO_FILE = "INFO_UF2.TXT";
export const UF2_NAME = "polebridge.uf2";
/** A network drive that has gone away can keep a read waiting for a minute. */
const READ_LIMIT_MS = 2000;
const PIECE_BYTES = 64 * 1024;
const LINUX_DEVICE = `/dev/disk/by-label/${DRIVE_NAME}`;

async function foldersIn(parent: string): Promise<string[]> {
  return (await readdir(parent).catch(() => [])).map((name) => join(parent, name));
}

/** /proc/mounts writes a space in a path as \040. */
function fatMountsIn(table: string): string[] {
  return table
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([, , type]) => type === "vfat" || type === "msdos")
    .map(([, path]) => path.replace(/\\(\d{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8))));
}

/** Desktops mount a drive under /media/USER or /run/media/USER, and WSL has Windows's drives under /mnt. */
async function placesOnLinux(root: string): Promise<string[]> {
  const mounted = fatMountsIn(await readFile(join(root, "proc/mounts"), "utf8").catch(() => ""));
  const [media, runMedia, mnt] = await Promise.all(
    ["media", "run/media", "mnt"].map((folder) => foldersIn(join(root, folder))),
  );
  const ofUsers = await Promise.all([...media, ...runMedia].map(foldersIn));
  return [...new Set([...mounted.map((path) => join(root, path)), ...media, ...ofUsers.flat(), ...mnt])];
}

/** Every folder that may be a removable drive on this system. */
export async function placesOfDrives(platform = process.platform, root = "/"): Promise<string[]> {
  if (platform === "win32") return [..."DEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter}:\\`);
  return platform === "darwin" ? foldersIn(join(root, "Volumes")) : placesOnLinux(root);
}

/** The drive's name can be "RPI-RP2 1" or a letter, but its info file always says what it is. */
function boardIdOf(folder: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, READ_LIMIT_MS, undefined);
    void readFile(join(folder, INFO_FILE), "latin1")
      .then(
        (text) => resolve(/^Board-ID: *(\S+)/m.exec(text)?.[1]),
        () => resolve(undefined),
      )
      .finally(() => clearTimeout(timer));
  });
}

/** Gives the only one of these folders that is an RP2040's drive, or nothing if none is. */
export async function findBootDrive(places: string[]): Promise<string | undefined> {
  const ids = await Promise.all(places.map(boardIdOf));
  const drives = places.filter((_, index) => ids[index] === DRIVE_NAME);
  if (drives.length > 1)
    throw new PolebridgeError(
      "BAD_USAGE",
      `Several boards are in BOOTSEL mode: ${drives.join(", ")}. Choose one with --drive.`,
    );
  if (drives.length === 0 && ids.includes("RP2350"))
    throw new PolebridgeError(
      "WRONG_BOARD",
      `The board on ${places[ids.indexOf("RP2350")]} is a Pico 2, with another chip (RP2350). Use a Raspberry Pi Pico, Pico H or Pico W.`,
    );
  return drives[0];
}

/** Linux without a desktop sees the drive, and does not mount it. */
export function mountingAdvice(): string | undefined {
  if (!existsSync(LINUX_DEVICE)) return undefined;
  return `A board is in BOOTSEL mode, but its drive is not mounted. Run \`udisksctl mount -b ${LINUX_DEVICE}\` first.`;
}

export async function copyToDrive(
  drive: string,
  uf2: Uint8Array,
  onProgress?: (doneBytes: number, totalBytes: number) => void,
): Promise<void> {
  const path = join(drive, UF2_NAME);
  const refuse = (error: unknown): never => {
    throw fileError("write", path, error, "PORT_FAILED");
  };
  const file = await open(path, "w").catch(refuse);
  try {
    for (let at = 0; at < uf2.length; at += PIECE_BYTES) {
      const end = Math.min(at + PIECE_BYTES, uf2.length);
      await file.writeFile(uf2.subarray(at, end)).catch(refuse);
      // The board restarts as soon as it has the last block. The drive is then gone, and the system reports an error.
      await file.sync().catch((error) => end === uf2.length || refuse(error));
      onProgress?.(end, uf2.length);
    }
  } finally {
    await file.close().catch(() => {});
  }
}
