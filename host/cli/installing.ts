// Installs on a board that answers on a port, and reports what then runs. `flash` and `upgrade` share this.
import type { Configuration } from "../config/configuration";
import type { StoredImages } from "../devices/adapter/backup";
import type { Device } from "../devices/adapter/device";
import { install, type InstallOptions } from "../devices/adapter/install";
import { AdapterSession } from "../devices/adapter/session";
import type { AdapterStatus } from "../devices/adapter/status-types";
import type { Link } from "../devices/link";
import { sleep } from "../support/time";
import { titleOf, withProgress } from "./adapter-options";
import { printLines } from "./output";
import { saveCopy } from "./saved-copies";
import { HEALTH_TEXTS } from "./status-text";

/** A display has answered its first paint by then, or has been found silent. */
const FIRST_ANSWER_LIMIT_MS = 3000;
const POLL_MS = 100;

export interface Installation {
  configuration: Configuration;
  catalogImage: string;
}

export async function keepCopy(images: StoredImages): Promise<void> {
  await printLines([`A copy of what the board has now is saved in ${await saveCopy(images)}`]);
}

/** Straight after a start, a display that can answer has not had the time to. */
async function statusOnceAnswered(session: AdapterSession): Promise<AdapterStatus> {
  const deadline = performance.now() + FIRST_ANSWER_LIMIT_MS;
  const canAnswer = session.configuration.displays.map(
    ({ acknowledges, address }) => acknowledges || address !== undefined,
  );
  for (;;) {
    const status = await session.status();
    const isWaiting = status.displays.some(
      ({ health }, index) => canAnswer[index] && health === "unconfirmed",
    );
    if (!isWaiting || performance.now() > deadline) return status;
    await sleep(POLL_MS);
  }
}

export async function reportRunning(link: Link, device: Device): Promise<void> {
  const { versions, board, displays } = await statusOnceAnswered(await AdapterSession.over(link, device));
  await printLines([
    `${link.path}: polebridge ${versions.firmware} is verified and running on ${board} (${versions.interpreter})`,
    ...displays.map((display, index) => `${titleOf(display, index)}: ${HEALTH_TEXTS[display.health]}`),
  ]);
}

export async function installAndReport(
  link: Link,
  device: Device,
  { configuration, catalogImage }: Installation,
  options: InstallOptions,
): Promise<void> {
  await withProgress(link.path, (writing) =>
    install(link, device, configuration, catalogImage, { ...writing, ...options }),
  );
  await reportRunning(link, device);
}
