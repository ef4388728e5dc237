// Results that the workers and spawned commands share. They are kept between runs until any source changes.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";

function store(file, result) {
  // Another process must never find half a file.
  const draft = `${file}.${randomUUID()}`;
  writeFileSync(draft, serialize(result));
  renameSync(draft, file);
  return result;
}

/** Calls `work` unless it has been called for this key, which must hold all that its result depends on. */
export function once(key, work) {
  const file = join(process.env.TEST_CACHE_FOLDER, createHash("sha256").update(serialize(key)).digest("hex"));
  if (existsSync(file)) return deserialize(readFileSync(file));
  const result = work();
  return result instanceof Promise ? result.then((value) => store(file, value)) : store(file, result);
}

/** For a function whose result is plain data, and depends on its arguments and the source tree alone. */
export function cached(pure) {
  return (...values) => once([pure.name, JSON.stringify(values)], () => pure(...values));
}
