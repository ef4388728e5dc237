// Finds the displays that can answer. No query stores anything, or leaves any of the five in another mode.
import { cdp, encode } from "../../encoders";
import { PolebridgeError } from "../../support/errors";
import type { Drivers } from "../runtime/devices";
import { I2cBus } from "../runtime/i2c-bus";
import { DISPLAYS } from "../../../shared/displays/index";
import { CommandSender } from "./command-sender";
import { pingBd202 } from "../../displays/bd202/commands";
import { firmwareOf, readVersion } from "../../displays/cdp/commands";
import { configureTarget } from "./target";

const HORTER_ADDRESSES = [0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37];

export interface Finding {
  type: "cdp" | "bd202" | "horter";
  size?: string;
  baud?: number;
  /** As the manual gives it, with the write bit. */
  i2c?: number;
  firmware?: string;
}

async function findCdp(sender: CommandSender): Promise<Finding | undefined> {
  const { baud } = sender.display;
  if (!DISPLAYS.cdp.bauds.includes(baud)) return undefined;
  await sender.send(encode(cdp.queryVersion));
  const version = await readVersion(sender);
  return version && { type: "cdp", size: `${version.columns}x2`, baud, firmware: firmwareOf(version) };
}

/** A NAK is its answer too: the CDP's query may have left it in mid-command. */
async function findBd202(sender: CommandSender): Promise<Finding | undefined> {
  try {
    await pingBd202(sender);
  } catch (error) {
    const code = error instanceof PolebridgeError && error.code;
    if (code === "NO_ANSWER") return undefined;
    if (code !== "REFUSED") throw error;
  }
  return { type: "bd202", size: "20x2", baud: sender.display.baud };
}

/** Tries one rate only: at a wrong one, a display may read any command into the bytes. */
export async function probePort(port: string, baud?: number, drivers?: Drivers): Promise<Finding[]> {
  const finding = await CommandSender.using(
    configureTarget({ type: "bd202", port, baud }),
    async (sender) => (await findCdp(sender)) ?? findBd202(sender),
    drivers,
  );
  if (finding) return [finding];
  throw new PolebridgeError(
    "NO_ANSWER",
    `Nothing answers on ${port}. Only a cdp and a bd202 can: for a bd202 at another rate add --baud, and for any other display try \`polebridge selftest\`.`,
  );
}

export async function probeBus(path: string, drivers?: Drivers): Promise<Finding[]> {
  const bus = await I2cBus.open(path, drivers?.i2c);
  const findings: Finding[] = [];
  for (const address of HORTER_ADDRESSES)
    if (await bus.isPresent(address)) findings.push({ type: "horter", i2c: 2 * address });
  await bus.close();
  if (findings.length > 0) return findings;
  throw new PolebridgeError(
    "NO_ANSWER",
    `Nothing answers from 0x60 to 0x6E on ${path}. Check the display's power, and that its jumper 1 is open.`,
  );
}
