// Where running services leave their sockets, so that `push`, `status` and `monitor` find them.
import { randomBytes } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { PolebridgeError } from "../../support/errors";

const SUFFIX = ".sock";
/** systemd makes this folder for `RuntimeDirectory=polebridge`, as the manual's unit has it. */
const SYSTEM_FOLDER = "/run/polebridge";
const OWNER_ONLY = 0o700;
const IS_WINDOWS = process.platform === "win32";

function userFolder(): string {
  return join(tmpdir(), `polebridge-${process.getuid?.() ?? "user"}`);
}

/** Another user could have made a folder of our name in /tmp, and put a socket in it. */
function isPrivate(folder: string): boolean {
  const { uid, mode } = lstatSync(folder);
  return IS_WINDOWS || (uid === process.getuid!() && (mode & 0o777) === OWNER_ONLY);
}

/** Windows has its pipes outside the file system, so there the entry is an empty file with the pipe's name. */
export function socketOf(entry: string): string {
  return IS_WINDOWS ? `\\\\.\\pipe\\polebridge-${basename(entry)}` : entry;
}

export function createEntry(): string {
  const given = process.env.POLEBRIDGE_RUNTIME_DIRECTORY ?? process.env.RUNTIME_DIRECTORY;
  const folder = given ?? userFolder();
  mkdirSync(folder, { recursive: true, mode: OWNER_ONLY });
  if (given === undefined && !isPrivate(folder))
    throw new PolebridgeError("PORT_FORBIDDEN", `${folder} is open to other users. Remove it.`);
  const entry = join(folder, randomBytes(6).toString("hex") + SUFFIX);
  if (IS_WINDOWS) writeFileSync(entry, "");
  return entry;
}

export function removeEntry(entry: string): void {
  rmSync(entry, { force: true });
}

function entriesIn(folder: string): string[] {
  try {
    if (folder === userFolder() && !isPrivate(folder)) return [];
    return readdirSync(folder).flatMap((name) => (name.endsWith(SUFFIX) ? [join(folder, name)] : []));
  } catch {
    return [];
  }
}

/** Some entries may be dead: a service that is killed leaves its entry behind. */
export function listEntries(): string[] {
  const given = process.env.POLEBRIDGE_RUNTIME_DIRECTORY;
  return (given === undefined ? [userFolder(), SYSTEM_FOLDER] : [given]).flatMap(entriesIn);
}
