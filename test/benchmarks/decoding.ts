// Time and memory of `translate` on a long capture. Each size runs in a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../host/support/package-root";
import { saleScreen, tillBytes } from "../support/tills";

const MB = 2 ** 20;
const SALE_SCREENS = 1000;
/** Has the child report what it used, and what it still holds, as it ends. */
const REPORTER = `data:text/javascript,process.on("exit", () => {
  gc();
  console.error(JSON.stringify({ ...process.resourceUsage(), ...process.memoryUsage() }));
})`;

async function translateFile(path) {
  const command = ["translate", "--from", "escpos", "--to", "cdp", path];
  const child = spawn(
    process.execPath,
    ["--expose-gc", "--import", "tsx", "--import", REPORTER, "host/cli/main.ts", ...command],
    { cwd: PACKAGE_ROOT, stdio: ["ignore", "ignore", "pipe"] },
  );
  let report = "";
  child.stderr.on("data", (chunk) => (report += chunk));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`translate failed: ${report}`);
  const { userCPUTime, systemCPUTime, maxRSS, heapUsed } = JSON.parse(report);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: maxRSS / 1024, heapMb: heapUsed / MB };
}

export async function measureDecoding(): Promise<string[]> {
  const sale = Buffer.concat(
    Array.from({ length: SALE_SCREENS }, (_, n) => tillBytes("escpos", saleScreen(n))),
  );
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const measure = (megabytes) => {
    const path = join(folder, `${megabytes}.bin`);
    writeFileSync(path, Buffer.alloc(megabytes * MB, sale));
    return translateFile(path);
  };
  try {
    const startUp = await measure(0);
    const lines = [`translate, escpos to cdp; start-up takes ${startUp.seconds.toFixed(1)} s of CPU`];
    for (const megabytes of [1, 10]) {
      const { seconds, peakMb, heapMb } = await measure(megabytes);
      const rate = (seconds - startUp.seconds) / megabytes;
      lines.push(
        `${String(megabytes).padStart(2)} MB: ${seconds.toFixed(1)} s of CPU, ${rate.toFixed(2)} s a MB after start-up, ` +
          `peak ${peakMb.toFixed(0)} MB resident, ${heapMb.toFixed(1)} MB of heap held at the end`,
      );
    }
    return lines;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
