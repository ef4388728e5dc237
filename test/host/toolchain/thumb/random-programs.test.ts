import fc from "fast-check";
import { test } from "vitest";
import { expectAlike } from "./compiled";
import { randomProgram } from "./random-program";

// For a longer search: PROGRAM_SEED=2 PROGRAMS=2000 npx vitest run random-programs --testTimeout 0
const seed = Number(process.env.PROGRAM_SEED ?? 1);
const numRuns = Number(process.env.PROGRAMS ?? 60);

test("random programs give the same results and leave the same state", () => {
  fc.assert(
    fc.property(randomProgram, ({ source, names }) => expectAlike(source, names)),
    { seed, numRuns },
  );
});
