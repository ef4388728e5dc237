// Every file that a command writes goes through here, so that none can destroy an input or be left half written.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { PolebridgeError } from "./errors";
import { fileError } from "./files";

/** A file that a command reads. */
export interface Input {
  /** What it is to the user, such as "the price list". */
  role: string;
  /** Its path, or the descriptor of standard input. */
  source: string | number;
}

/** The same for all names of one file, and for no other file. Undefined if that cannot be told. */
function identityOf(source: string | number): string | undefined {
  try {
    const options = { bigint: true } as const;
    const stats = typeof source === "number" ? fs.fstatSync(source, options) : fs.statSync(source, options);
    // Some file systems give every file the number 0.
    return stats.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Follows symbolic links, so that a write replaces the file and not the link to it. */
function locate(path: string): string {
  for (const spelling of [path, resolve(path)])
    try {
      return fs.realpathSync.native(spelling);
    } catch {
      // "new/../till.yaml" exists only once its ".." is resolved, and a new file not at all.
    }
  return resolve(path);
}

function isSameFile(target: string, source: string | number): boolean {
  const identity = identityOf(target);
  if (identity !== undefined) return identity === identityOf(source);
  return typeof source === "string" && target === locate(source);
}

/** The old file stays whole until the new one is. */
function replace(target: string, contents: string | Uint8Array, old: fs.Stats | undefined): void {
  const temporary = join(dirname(target), `.polebridge-${randomUUID()}.part`);
  try {
    fs.writeFileSync(temporary, contents, { flag: "wx", mode: old?.mode, flush: true });
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

export class OutputFile {
  private readonly target: string;

  /** Refuses a path that leads to one of the `inputs`. Make it before the work, so that it fails early. */
  constructor(
    readonly path: string,
    inputs: readonly Input[],
  ) {
    this.target = locate(path);
    const input = inputs.find(({ source }) => isSameFile(this.target, source));
    if (input)
      throw new PolebridgeError(
        "BAD_USAGE",
        `Writing ${path} would replace ${input.role}, which is an input. Name another file.`,
      );
  }

  write(contents: string | Uint8Array): void {
    const { target } = this;
    try {
      const old = fs.statSync(target, { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced.
      if (old && !old.isFile()) return fs.writeFileSync(target, contents);
      fs.mkdirSync(dirname(target), { recursive: true });
      replace(target, contents, old);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }
}
