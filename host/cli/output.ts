import { once } from "node:events";

/** Waits for a slow reader, so that memory stays flat. */
export async function print(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, "drain");
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(lines.map((line) => `${line}\n`).join(""));
}

export function alignColumns(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${text}\n`);
}

/** Draws a picture over the last on a terminal, and below it elsewhere. */
export class Picture {
  private shown: string[] = [];

  constructor(private readonly inPlace = true) {}

  async draw(lines: string[]): Promise<void> {
    if (lines.join() === this.shown.join()) return;
    if (this.inPlace && process.stdout.isTTY && this.shown.length > 0)
      await print(`\x1b[${this.shown.length}A\x1b[J`);
    this.shown = lines;
    await printLines(lines);
  }
}
