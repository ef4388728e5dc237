// The copy of a board's configuration and prices that `flash` and `upgrade` keep on this computer.
import { existsSync, mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { backupOf, type StoredImages } from "../devices/adapter/backup";
import { filesOf } from "../setup/backup-files";
import { messageOf, PolebridgeError } from "../support/errors";
import { OutputFile } from "../support/output-file";
import { warn } from "./output";

type Files = [name: string, contents: string | Uint8Array][];

/** Where each system keeps a user's program data. */
export function folderOfCopies(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.POLEBRIDGE_BACKUP_DIRECTORY) return env.POLEBRIDGE_BACKUP_DIRECTORY;
  const bases: Partial<Record<NodeJS.Platform, string>> = {
    win32: env.LOCALAPPDATA || join(home, "AppData", "Local"),
    darwin: join(home, "Library", "Application Support"),
  };
  return join(
    bases[platform] ?? (env.XDG_DATA_HOME || join(home, ".local", "share")),
    "polebridge",
    "backups",
  );
}

/** The local time, as in 2026-03-01_14-05-59. Windows allows no colon in a name. */
function nameOfNow(): string {
  const now = new Date();
  const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset());
  return local.toISOString().slice(0, 19).replace("T", "_").replaceAll(":", "-");
}

/** Two commands that run in the same second get two folders. */
function makeNewFolder(parent: string): string {
  mkdirSync(parent, { recursive: true });
  const name = nameOfNow();
  for (let count = 1; ; count++) {
    const folder = join(parent, count === 1 ? name : `${name}_${count}`);
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (!existsSync(folder)) throw error;
    }
  }
}

function saveIn(parent: string, files: Files): string {
  const folder = makeNewFolder(parent);
  for (const [name, contents] of files) new OutputFile(join(folder, name), []).write(contents);
  return folder;
}

/** Returns the new folder that has the files. */
export function saveFiles(files: Files): string {
  const usual = folderOfCopies();
  const failures: string[] = [];
  // A service's user may have no home folder.
  for (const parent of [usual, join(tmpdir(), `polebridge-backups-${process.getuid?.() ?? "user"}`)])
    try {
      const folder = saveIn(parent, files);
      if (parent !== usual)
        warn(`${usual} cannot be written, so a temporary folder is used. Move the files from there.`);
      return folder;
    } catch (error) {
      failures.push(messageOf(error));
    }
  throw new PolebridgeError(
    "REFUSED",
    `Nothing can be saved in ${usual} (${failures[0]}), so the board was left as it is. Set POLEBRIDGE_BACKUP_DIRECTORY to another folder.`,
  );
}

/** `flash` must be able to cure a board whose data cannot be read. Those data are saved as they are. */
async function filesToSave(images: StoredImages): Promise<Files> {
  try {
    return (await filesOf(backupOf(images), warn)).map(({ name, text }) => [name, text]);
  } catch (error) {
    warn(`What the board stores cannot be read, so the copy has only its raw bytes. ${messageOf(error)}`);
    return [
      ["settings.bin", images.settings],
      ["catalog.bin", images.catalog],
    ];
  }
}

/** Returns the new folder that has the copy. */
export async function saveCopy(images: StoredImages): Promise<string> {
  return saveFiles(await filesToSave(images));
}
