// Each price list is read and compiled in a process of its own, so that the peak memory is that list's.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readCatalog } from "../../host/catalog/file";
import { compileCatalog } from "../../host/catalog/index";
import { catalogSchema, pricesSchema } from "../../host/config/prices-schema";
import { Repertoire } from "../../host/text/characters/repertoire";
import { formattedRows, xlsx } from "../host/catalog/workbooks";

const SELF = fileURLToPath(import.meta.url);

async function rowsFor(count: number) {
  // Only the process that writes the lists loads the price checker.
  const { withCheck } = await import("../shared/prices/checker");
  const rows = Array.from({ length: count }, (_, n) => [
    Number(withCheck(String(400_000_000_000 + ((n * 7_919_777) % 99_999_999_977)))),
    `Käse of the kind number ${n}`,
    (1 + (n % 9999)) / 100,
  ]);
  return [["code", "name", "price"], ...rows];
}

async function workOn(file: string): Promise<string> {
  if (file.endsWith(".yaml")) {
    const { loadConfiguration } = await import("../../host/config/load");
    try {
      return loadConfiguration(file).board.title;
    } catch {
      return "refused";
    }
  }
  const { products } = await readCatalog(catalogSchema.parse(file), ".", pricesSchema.parse({}));
  const image = compileCatalog(products, { repertoire: new Repertoire(["ä"]), width: 20, weightUnit: "kg" });
  return `${products.length} rows to ${image.length} bytes`;
}

/** On Linux, `maxRSS` starts from the size of the parent process, which has just written the list. */
function peakKilobytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

async function measureFile(file: string): Promise<string> {
  const [startMs, startUsage] = [performance.now(), process.cpuUsage()];
  const outcome = await workOn(file);
  const seconds = ((performance.now() - startMs) / 1000).toFixed(2);
  const { user, system } = process.cpuUsage(startUsage);
  const time = `${seconds} s (${((user + system) / 1e6).toFixed(2)} s of CPU)`;
  return `${outcome} in ${time}, peak ${Math.round(peakKilobytes() / 1024)} MB`;
}

export async function measureCatalog(): Promise<string[]> {
  const { default: writeXlsxFile } = await import("write-excel-file/node");
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const lines: string[] = [];
  const measure = (title: string, name: string, contents: string | Buffer): void => {
    writeFileSync(join(folder, name), contents);
    lines.push(`${title}: ${execFileSync(process.execPath, ["--import", "tsx", SELF, join(folder, name)])}`);
  };
  try {
    for (const count of [10_000, 50_000, 100_000]) {
      const rows = await rowsFor(count);
      measure("csv", "prices.csv", rows.join("\n"));
      measure("xlsx", "prices.xlsx", await writeXlsxFile(rows).toBuffer());
    }
    const moreRows = formattedRows(102, 1_048_576);
    measure("xlsx, formatted to its last row", "prices.xlsx", xlsx([{ rows: await rowsFor(100), moreRows }]));
    const keys = Array.from({ length: 90_000 }, (_, n) => `k${n}: 1\n`);
    measure("configuration of 90,000 keys", "keys.yaml", keys.join(""));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return lines;
}

if (process.argv[1] === SELF)
  process.stdout.write(
    process.argv[2] ? await measureFile(process.argv[2]) : `${(await measureCatalog()).join("\n")}\n`,
  );
