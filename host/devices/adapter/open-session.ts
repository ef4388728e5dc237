// A session for a program on a computer, which may meet any board and has its price lists in files.
import { readCatalog } from "../../catalog/file";
import type { Link } from "../link";
import { greet } from "./connect";
import type { StoreOptions } from "./device";
import { AdapterSession, readRunningManifest } from "./session";
import { boardEnd } from "./session-end";

export class SessionWithFiles extends AdapterSession {
  /** Reads the file as the adapter's configuration reads its own. */
  replaceCatalog(path: string, options: StoreOptions = {}): Promise<void> {
    return this.readAndStoreCatalog(
      (catalog, prices) => readCatalog({ ...catalog, file: path }, process.cwd(), prices),
      options,
    );
  }
}

/** Closes the link if it fails. */
export async function openSession(link: Link): Promise<SessionWithFiles> {
  try {
    const device = await greet(link);
    return new SessionWithFiles(boardEnd(link, device), await readRunningManifest(device));
  } catch (error) {
    await link.close();
    throw error;
  }
}
