import { onTestFinished } from "vitest";

/** Lets a simulated board run beside a real stream. Returns what takes that stream's bytes. */
export function serveConsole({ wiring, link }, reply) {
  let unread = "";
  link.onData.add(reply);
  const timer = setInterval(() => wiring.run(10_000), 5);
  onTestFinished(() => clearInterval(timer));
  return (bytes) => {
    const lines = (unread + bytes.toString("latin1")).split("\n");
    unread = lines.pop();
    for (const line of lines) void link.write(Buffer.from(`${line}\n`, "latin1"));
  };
}
