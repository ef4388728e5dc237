import fc from "fast-check";
import { expect, test } from "vitest";
import { posSchema } from "../../../host/config/schema";
import { DIALECTS } from "../../../host/dialects/index";
import { RunningListing } from "../../../host/web/running-listing";
import { bytes } from "../../support/traffic";

test("a mode lasts from one input to the next, until a restart", () => {
  const listing = new RunningListing(posSchema.parse({}), true);
  const supports = (text) => listing.list([bytes(text)]).map(({ support }) => support);
  supports("<1B 3D 01>");
  expect(supports("receipt")).toEqual(["forwarded"]);
  listing.restart();
  expect(supports("receipt")).toEqual(["done"]);
});

test("without a printer, a silence returns to the display, as on the adapter", () => {
  const listing = new RunningListing(posSchema.parse({}));
  listing.list([bytes("<1B 3D 01>")]);
  expect(listing.list([bytes("Total")]).map(({ support }) => support)).toEqual(["done"]);
});

test.each(Object.keys(DIALECTS))("%s lists every byte of each input at once", (dialect) => {
  const listing = new RunningListing(posSchema.parse({ dialect }));
  const byte = fc.oneof(fc.constantFrom(0x1b, 0x1f, 0x04, 0x0d, 0x21, 0x5c, 0xe7), fc.nat(255));
  const step = fc.array(byte, { minLength: 1, maxLength: 30 }).map((values) => Buffer.from(values));
  for (const steps of fc.sample(fc.array(step, { minLength: 1, maxLength: 3 }), { numRuns: 60, seed: 1 })) {
    const entries = listing.list(steps);
    expect(Buffer.concat(entries.map((entry) => entry.bytes))).toEqual(Buffer.concat(steps));
  }
});
