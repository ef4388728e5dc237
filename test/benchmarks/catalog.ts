// Each price list is read and compiled in a process of its own, so that the peak memory is that list's.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileCatalog, readCatalog } from "../../host/config/catalog/index";
import { catalogSchema, pricesSchema } from "../../host/config/prices-schema";
import { REPERTOIRE, withCheck } from "../shared/prices/checker";

const SELF = fileURLToPath(import.meta.url);

function rowsFor(count: number) {
  const rows = Array.from({ length: count }, (_, n) => [
    Number(withCheck(String(400_000_000_000 + ((n * 7_919_777) % 99_999_999_977)))),
    `Käse of the kind number ${n}`,
    (1 + (n % 9999)) / 100,
  ]);
  return [["code", "name", "price"], ...rows];
}

async function measureFile(file: string): Promise<string> {
  const [startMs, startUsage] = [performance.now(), process.cpuUsage()];
  const { products } = await readCatalog(catalogSchema.parse(file), ".", pricesSchema.parse({}));
  const image = compileCatalog(products, { repertoire: REPERTOIRE, width: 20, weightUnit: "kg" });
  const seconds = ((performance.now() - startMs) / 1000).toFixed(2);
  const { user, system } = process.cpuUsage(startUsage);
  const time = `${seconds} s (${((user + system) / 1e6).toFixed(2)} s of CPU)`;
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  return `${products.length} rows in ${time}, peak ${megabytes} MB, image ${image.length} bytes`;
}

export async function measureCatalog(): Promise<string[]> {
  const { default: writeXlsxFile } = await import("write-excel-file/node");
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const lines: string[] = [];
  try {
    for (const format of ["csv", "xlsx"])
      for (const count of [10_000, 50_000, 100_000]) {
        const [file, rows] = [join(folder, `prices.${format}`), rowsFor(count)];
        writeFileSync(file, format === "csv" ? rows.join("\n") : await writeXlsxFile(rows).toBuffer());
        lines.push(`${format}: ${execFileSync(process.execPath, ["--import", "tsx", SELF, file])}`);
      }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return lines;
}

if (process.argv[1] === SELF)
  process.stdout.write(
    process.argv[2] ? await measureFile(process.argv[2]) : `${(await measureCatalog()).join("\n")}\n`,
  );
