// What is known of a board once it has been asked. It is read again after each write.
import type { Configuration } from "../../config/configuration";
import type { PageSetting } from "../../config/content-schema";
import { backupOf, readStoredImages, type Backup } from "../../devices/adapter/backup";
import { AdapterSession } from "../../devices/adapter/session";
import { boardEnd } from "../../devices/adapter/session-end";
import type { Link } from "../../devices/link";
import { Rp2040Device } from "../../devices/rp2040/device";
import { configurationFile } from "../../setup/backup-files";
import { PolebridgeError } from "../../support/errors";
import { RELEASE } from "../../support/package-root";
import { compareReleases } from "../../support/releases";
import { listed } from "../../support/wording";
import { listKeyOf } from "./price-update";
import { facesOf, type DisplayFace } from "./sample";

const DROP_A_FILE = 'give it its file under "New adapter"';

export interface AdapterFacts {
  summary: string;
  faces: DisplayFace[];
  yaml: string;
  messages: PageSetting[];
  /** Names the price list in use. Absent for an adapter that takes none. */
  listKey?: string;
  hasScanner: boolean;
  isOlder: boolean;
  /** Why the adapter does not run. It can still be read and repaired. */
  failure?: string;
}

export interface AdapterState {
  backup: Backup;
  session: AdapterSession;
  facts: AdapterFacts;
}

export async function greetAdapter(link: Link): Promise<Rp2040Device> {
  const device = await Rp2040Device.greet(link).catch((error: unknown) => {
    // The greeting is refused as a misuse only on the till's port.
    if (!(error instanceof PolebridgeError) || error.code !== "BAD_USAGE") throw error;
    throw new PolebridgeError(
      error.code,
      "This is the till's port. Nothing was shown on the display. Click Connect, and choose the adapter's other port.",
    );
  });
  if (device) return device;
  throw new PolebridgeError(
    "NO_ANSWER",
    `The board on this port has other firmware, or is no adapter. Nothing on it was changed. To make a Raspberry Pi Pico an adapter, ${DROP_A_FILE}. An adapter that runs Espruino or NodeMCU needs the polebridge command.`,
  );
}

function summaryOf({ settings: { pos, scanner } }: Configuration, faces: DisplayFace[]): string {
  const purposes = [...(pos ? ["a till's adapter"] : []), ...(scanner ? ["a price checker"] : [])];
  const displays = faces.length > 2 ? `${faces.length} displays` : listed(faces.map(({ title }) => title));
  return `${listed(purposes) || "an adapter for messages"}, with ${displays}`;
}

/** Reading 24,000 products back takes seconds, so a caller that knows what the board holds gives it as `known`. */
export async function readState(link: Link, device: Rp2040Device, known?: Backup): Promise<AdapterState> {
  const images = known ? undefined : await readStoredImages(device);
  const backup = known ?? (images && backupOf(images));
  if (!backup)
    throw new PolebridgeError("NO_ANSWER", `This board has no configuration. Unplug it, and ${DROP_A_FILE}.`);
  const { configuration, release } = backup.manifest;
  const { idle, catalog, scanner } = configuration.settings;
  const faces = facesOf(configuration);
  return {
    backup,
    session: new AdapterSession(boardEnd(link, device), backup.manifest),
    facts: {
      summary: summaryOf(configuration, faces),
      faces,
      yaml: configurationFile(configuration.settings, release).text,
      messages: idle.messages,
      listKey: catalog && listKeyOf(backup),
      hasScanner: scanner !== undefined,
      isOlder: compareReleases(release, RELEASE) < 0,
      failure: await device.startFailure(),
    },
  };
}
