// Loaded into a service on Linux. When asked, it gives the most CPU time that the main thread has used between two
// turns of its event loop. Unlike a wait, that does not depend on what else the machine is doing.
/* global process */
const { readFileSync } = process.getBuiltinModule("node:fs");

if (process.getBuiltinModule("node:worker_threads").isMainThread) {
  const cpuMs = () => Number(readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e6;
  let [lastMs, longestMs] = [cpuMs(), 0];
  globalThis
    .setInterval(() => {
      const nowMs = cpuMs();
      longestMs = Math.max(longestMs, nowMs - lastMs);
      lastMs = nowMs;
    }, 1)
    .unref();
  process.on("message", () => {
    process.send(longestMs);
    longestMs = 0;
  });
  process.channel.unref();
}
