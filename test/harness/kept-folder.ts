// Folders of results that outlast a run. Each is named after its sources, so it cannot be stale.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

function filesIn(root, path) {
  if (statSync(join(root, path)).isFile()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(root, join(path, name)));
}

/** Makes the folder for these files and folders as they are now, and removes those for their earlier states. */
export function keptFolder(root, name, sources) {
  const hash = createHash("sha256").update(process.version);
  for (const file of [...sources.flatMap((path) => filesIn(root, path)), "package-lock.json"])
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  const [parent, key] = [join(root, "build", name), hash.digest("hex").slice(0, 16)];
  mkdirSync(join(parent, key), { recursive: true });
  for (const other of readdirSync(parent))
    if (other !== key) rmSync(join(parent, other), { recursive: true, force: true });
  return join(parent, key);
}
