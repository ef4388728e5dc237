// Polls, since change events miss network folders and the editors that replace a file.
import { statSync } from "node:fs";

/** A file counts as saved once it has stood unchanged from one look to the next. */
const LOOK_MS = 400;

/** Changes whenever the file is written, replaced or removed. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "";
  }
}

export class FileWatch {
  private readonly timer = setInterval(() => this.look(), LOOK_MS).unref();
  /** By path: its stamp at the last look, and the last that was reported. */
  private files = new Map<string, { seen: string; reported: string }>();

  constructor(private readonly onSaved: () => void) {}

  /** Call it before the files are read, so that no change can slip between the two. */
  follow(paths: string[]): void {
    this.files = new Map(
      paths.map((path) => {
        const stamp = stampOf(path);
        return [path, this.files.get(path) ?? { seen: stamp, reported: stamp }];
      }),
    );
  }

  /** Whether a file has changed since the last report, even if it is not at rest yet. */
  get hasChange(): boolean {
    return [...this.files].some(([path, { reported }]) => stampOf(path) !== reported);
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** Waits until all files are at rest, since a report has all of them read. */
  private look(): void {
    const files = [...this.files.values()];
    const before = files.map(({ seen }) => seen);
    for (const [path, file] of this.files) file.seen = stampOf(path);
    const isAtRest = files.every(({ seen }, index) => seen === before[index]);
    if (!isAtRest || files.every(({ seen, reported }) => seen === reported)) return;
    for (const file of files) file.reported = file.seen;
    this.onSaved();
  }
}
