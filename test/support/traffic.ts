import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadTraffic } from "../../host/capture/traffic";

const FOLDER = fileURLToPath(new URL("../fixtures/traffic/", import.meta.url));

export const TRAFFIC_NAMES = readdirSync(FOLDER).map((file) => file.replace(".json", ""));
export const trafficPath = (name) => `${FOLDER}${name}.json`;
export const traffic = (name) => loadTraffic(trafficPath(name));

/** Bytes from text in which `<1B 40>` stands for hexadecimal. */
export function bytes(text) {
  const raw = text.replace(/<([0-9A-F ]+)>/g, (_, hex) =>
    Buffer.from(hex.replaceAll(" ", ""), "hex").toString("latin1"),
  );
  return Buffer.from(raw, "latin1");
}
