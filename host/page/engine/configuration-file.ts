// Configurations as the page reads them, and the zip file in which a backup holds one with its price list.
import { unzipSync, zipSync } from "fflate";
import { FILE_LIMIT_BYTES } from "../../catalog/table";
import type { Configuration } from "../../config/configuration";
import { CONFIGURATION_LIMIT_BYTES, parseConfiguration } from "../../config/load";
import { PolebridgeError, type Warn } from "../../support/errors";
import { decodeFile } from "../../support/files";

const CONFIGURATION_NAME = "polebridge.yaml";

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function readConfiguration(yaml: string, warn?: Warn): Configuration {
  const configuration = parseConfiguration(yaml, CONFIGURATION_NAME, warn);
  const { board } = configuration.settings;
  if (board === "rp2040") return configuration;
  throw new PolebridgeError(
    "BAD_CONFIGURATION",
    `This configuration is for the board ${board}, and this page builds only for a Raspberry Pi Pico. Write "board: rp2040", or use the polebridge command.`,
  );
}

/** One file stays as it is. A browser asks before it saves a second, so two go into a zip file. */
export function backupFile(files: NamedBytes[]): NamedBytes {
  if (files.length === 1) return files[0];
  const entries = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
  return { name: "polebridge-backup.zip", bytes: zipSync(entries) };
}

function filesInZip({ name, bytes }: NamedBytes): NamedBytes[] {
  try {
    const entries = unzipSync(bytes, {
      filter: (entry) => /\.(ya?ml|csv)$/.test(entry.name) && entry.originalSize <= FILE_LIMIT_BYTES,
    });
    return Object.entries(entries).map(([name, bytes]) => ({ name, bytes }));
  } catch {
    throw new PolebridgeError("BAD_DATA", `${name} is a damaged zip file. Choose another backup.`);
  }
}

/** Takes a YAML file in any usual encoding, or a backup. */
export function openConfigurationFile(file: NamedBytes): { yaml: string; list?: NamedBytes } {
  const isZip = Buffer.from(file.bytes.subarray(0, 4)).toString("latin1") === "PK\x03\x04";
  const files = isZip ? filesInZip(file) : [file];
  const configuration = isZip ? files.find(({ name }) => /\.ya?ml$/.test(name)) : file;
  if (!configuration || configuration.bytes.length > CONFIGURATION_LIMIT_BYTES)
    throw new PolebridgeError(
      "BAD_DATA",
      `${file.name} is no configuration. Choose a YAML file of 1 MB at most, or a backup that this page saved.`,
    );
  return {
    yaml: decodeFile(Buffer.from(configuration.bytes)),
    list: files.find((each) => each !== configuration),
  };
}
