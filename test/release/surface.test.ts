// A release's list is never made again: later ones may add to it, and take nothing away.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli";
import * as surface from "./surface";

const released = JSON.parse(readFileSync(`${ROOT}test/fixtures/release/surface-0.1.0.json`, "utf8"));

test.each(Object.keys(released))("none of the released %s has gone", async (kind) => {
  const present = new Set(await surface[kind]());
  expect(released[kind].filter((name) => !present.has(name))).toEqual([]);
});
