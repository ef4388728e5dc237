// ESC F is left out: the manual reserves it for a firmware download that it does not describe.
import * as cdp from "../../../shared/displays/cdp/encoder";
import { PolebridgeError } from "../../support/errors";
import { command, SWITCH, textFor, wholeText, type CommandTable } from "../common/command";
import { escposCommands } from "../common/escpos-commands";
import type { ConfiguredDisplay, DisplayIdentity } from "../common/record";
import type { Sender } from "../common/sender";
import { encode } from "../common/encode";

const ANSWER_LIMIT_MS = 1500;

/** Waits for the answer to `ESC V`, past any noise before it. */
async function readVersion(sender: Sender): Promise<cdp.Version | undefined> {
  const version = { columns: 0, firmware: 0 };
  const lengthOf = (input: Buffer): number => {
    const start = input.findIndex((_, at) => cdp.parseVersion(input, at, version));
    return start < 0 ? 0 : start + cdp.VERSION_REPLY_BYTES;
  };
  return (await sender.read(lengthOf, ANSWER_LIMIT_MS)) && version;
}

function firmwareOf({ firmware }: cdp.Version): string {
  return String(firmware).padStart(4, "0");
}

async function askVersion(sender: Sender, bytes: Uint8Array): Promise<string> {
  await sender.send(bytes);
  const version = await readVersion(sender);
  if (version) return `CDP ${version.columns}x2, firmware ${firmwareOf(version)}.`;
  throw new PolebridgeError(
    "NO_ANSWER",
    `No CDP answers on ${sender.path}. Check its power, and that its transmit line is wired.`,
  );
}

export async function probeCdp(sender: Sender): Promise<DisplayIdentity | undefined> {
  await sender.send(encode(cdp.queryVersion));
  const version = await readVersion(sender);
  return version && { size: `${version.columns}x2`, firmware: firmwareOf(version) };
}

export function cdpCommands(display: ConfiguredDisplay): CommandTable {
  return {
    ...escposCommands(display),
    text: command("writes at the cursor", [textFor(display, 255)], wholeText(cdp.text)),
    cursor: command("US C: shows or hides the cursor", [SWITCH], cdp.showCursor),
    version: command("ESC V: asks for the model and the firmware version", [], cdp.queryVersion, askVersion),
    "start-message": command(
      "ESC M: stores what it shows at power-on",
      [textFor(display, cdp.START_MESSAGE_BYTES)],
      wholeText(cdp.setStartMessage),
    ),
  };
}
