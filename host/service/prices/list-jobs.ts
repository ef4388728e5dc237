// The slow work on a price list. It runs in a thread of its own, so that the till's screen never waits for it.
import { deserialize, serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { checkShrink, compareLists, describeChanges, parseCatalog, type Catalog } from "../../catalog/index";
import type { CatalogSettings, PricesSettings } from "../../catalog/settings";
import { configure } from "../../config/load";
import type { Settings } from "../../config/schema";
import { messageOf, PolebridgeError, type ErrorCode } from "../../support/errors";
import { Repertoire } from "../../text/characters/repertoire";
import { compileFor } from "../../toolchain/images/catalog-image";
import { requireWhole } from "../half-written";

/** A bundler gives this module a file of its own, since it is only ever loaded with `import()`. */
export const MODULE_URL = import.meta.url;

export interface ReadJob {
  name: string;
  bytes: Uint8Array;
  catalog: CatalogSettings;
  prices: PricesSettings;
  /** The last good version of the same file. It shows whether this one is half written. */
  earlierBytes?: Uint8Array;
  /** The `packed` of the list that this one is to replace. */
  replaced?: Uint8Array;
  allowShrink?: boolean;
}

export interface Reading {
  /** The `Catalog` as bytes. As objects, its products would take the main thread a long time to receive. */
  packed: Uint8Array;
  summary: string;
  /** Says how many products were added, removed and repriced, if the list replaces another. */
  changes: string | undefined;
  /** Says that the list lacks half of the other's products. It is among the warnings too. */
  shrinkWarning: string | undefined;
  warnings: string[];
  /** When a sale begins or ends. */
  staleAt: Date | undefined;
}

interface CompileJob {
  packed: Uint8Array;
  settings: Settings;
  characters: readonly string[];
}

/** A Buffer arrives from another thread as a plain Uint8Array. */
function bufferOf({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

async function read({ name, earlierBytes, replaced, ...job }: ReadJob): Promise<Reading> {
  const bytes = bufferOf(job.bytes);
  if (earlierBytes) requireWhole(name, bytes, bufferOf(earlierBytes), true);
  const catalog = await parseCatalog(name, bytes, job.catalog, job.prices);
  const changes = replaced && compareLists((deserialize(replaced) as Catalog).products, catalog.products);
  const shrinkWarning = changes && !job.allowShrink ? checkShrink(name, changes, job.catalog) : undefined;
  if (shrinkWarning !== undefined) catalog.warnings.unshift(shrinkWarning);
  const { summary, warnings, staleAt } = catalog;
  return {
    packed: serialize(catalog),
    summary,
    changes: changes && describeChanges(changes),
    shrinkWarning,
    warnings,
    staleAt,
  };
}

async function compile({
  packed,
  settings,
  characters,
}: CompileJob): Promise<{ image: Uint8Array; warnings: string[] }> {
  const warnings: string[] = [];
  const listeners = { onWarning: (warning: string) => warnings.push(warning) };
  const image = compileFor(configure(settings), deserialize(packed), listeners, new Repertoire(characters));
  return { image: Buffer.from(image, "latin1"), warnings };
}

const JOBS = { read, compile };
export type Jobs = typeof JOBS;

export interface JobRequest {
  kind: keyof Jobs;
  job: unknown;
}

export type JobAnswer = { result: unknown } | { code: ErrorCode; message: string };

export async function answer({ kind, job }: JobRequest): Promise<JobAnswer> {
  try {
    return { result: await JOBS[kind](job as never) };
  } catch (error) {
    return { code: error instanceof PolebridgeError ? error.code : "BAD_DATA", message: messageOf(error) };
  }
}

if (workerData === MODULE_URL)
  parentPort!.on("message", async (request) => parentPort!.postMessage(await answer(request)));
