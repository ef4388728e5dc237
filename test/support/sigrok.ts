import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { I2cTransfer, UartWire } from "../../host/capture/wire/vcd";

type UartFormat = Pick<UartWire, "name" | "baud"> & Partial<Pick<UartWire, "parity" | "dataBits">>;
type DecodedTransfer = Omit<I2cTransfer, "startUs">;

export const hasSigrok = spawnSync("sigrok-cli", ["--version"]).status === 0;

/** The texts of a protocol decoder's annotations, in order. */
function annotations(vcd: string, decoder: string, classes: string): string[] {
  const folder = mkdtempSync(join(tmpdir(), "polebridge-sigrok-"));
  try {
    const file = join(folder, "wires.vcd");
    writeFileSync(file, vcd);
    const output = execFileSync("sigrok-cli", ["-I", "vcd", "-i", file, "-P", decoder, "-A", classes], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return [...output.matchAll(/^\S+: (.*)$/gm)].map(([, text]) => text);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The bytes that sigrok reads on a UART signal. Throws on a framing or parity error. */
export function decodeUart(vcd: string, { name, baud, parity = "none", dataBits = 8 }: UartFormat): number[] {
  const decoder = `uart:rx=${name}:baudrate=${baud}:parity=${parity}:data_bits=${dataBits}:format=hex`;
  return annotations(vcd, decoder, "uart=rx-data:rx-warnings:rx-parity-err").map((text) => {
    if (!/^[0-9A-F]{2}$/.test(text)) throw new Error(`sigrok reports on ${name}: ${text}`);
    return parseInt(text, 16);
  });
}

/** The writes that sigrok reads on NAME_scl and NAME_sda, each complete with its stop condition. */
export function decodeI2c(vcd: string, name: string): DecodedTransfer[] {
  const decoder = `i2c:scl=${name}_scl:sda=${name}_sda`;
  const text = annotations(vcd, decoder, "i2c=address-write:data-write:ack:nack:stop").join("\n");
  return [...text.matchAll(/Address write: (\w+)\n(N?ACK)\n(.*?)Stop/gs)].map(
    ([, address, answer, data]) => ({
      address: parseInt(address, 16),
      bytes: [...data.matchAll(/Data write: (\w+)/g)].map(([, byte]) => parseInt(byte, 16)),
      acknowledged: answer === "ACK",
    }),
  );
}
