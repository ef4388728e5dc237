import type { DisplayFacts } from "../common/facts";
import { FRAME_BYTES, isModule } from "./encoder";
import { MCRS232A_PROTOCOL } from "./painter";

function moduleSizes(): string[] {
  const sizes = ["20x2"];
  for (let rows = 1; rows <= 4; rows++)
    for (let columns = 8; columns <= 40; columns++)
      if (isModule({ columns, rows, split: false }) && (columns !== 20 || rows !== 2))
        sizes.push(`${columns}x${rows}`);
  return sizes;
}

export const MCRS232A: DisplayFacts = {
  title: "Midas MCRS232A",
  sizes: moduleSizes(), // manual: any character module but 40x4
  bauds: [9600],
  hasParity: false,
  acknowledges: false,
  byteGapUs: 0,
  frameGapUs: 0, // manual: no timing given; a frame lasts 4.17 ms, the slowest instruction 1.52 ms
  transmissionEndUs: 0,
  unitBytes: FRAME_BYTES,
  text: { protocol: MCRS232A_PROTOCOL, wraps: false, frameBytes: 90 * FRAME_BYTES, paintsAtOnce: false },
};
