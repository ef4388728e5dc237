import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { freePort } from "./loopback";

const MOSQUITTO = "/usr/sbin/mosquitto";
export const hasMosquitto = existsSync(MOSQUITTO);

/** A broker on loopback that keeps nothing through a restart. Its settings are written to `path`. */
export async function mosquitto(path, settings = ["allow_anonymous true"]) {
  const port = await freePort();
  const common = [`user ${userInfo().username}`, "log_dest stderr", "connection_messages false"];
  writeFileSync(path, [...common, `listener ${port} 127.0.0.1`, ...settings, ""].join("\n"));
  let child;
  const start = () =>
    new Promise((resolve, reject) => {
      let log = "";
      child = spawn(MOSQUITTO, ["-c", path], { stdio: ["ignore", "ignore", "pipe"] });
      child.stderr.on("data", (chunk) => /running/.test((log += chunk)) && resolve());
      child.on("exit", () => reject(new Error(log)));
    });
  const stop = async () => {
    if (child.kill("SIGKILL")) await once(child, "exit");
  };
  await start();
  return { port, url: `mqtt://127.0.0.1:${port}`, start, stop };
}
