import type { TextProtocol } from "../../output/text-painter";
import { isModule } from "./lcd";

/** What a display's manual says about it. Only the host reads these; a board gets a plan. */
export interface DisplayFacts {
  readonly title: string;
  /** As columns x rows. The first is the default. */
  readonly sizes: readonly string[];
  /** The first is the factory setting. Empty for a display that has no UART. */
  readonly bauds: readonly number[];
  /** The first is the factory setting. */
  readonly parities: readonly ("none" | "even" | "odd")[];
  readonly acknowledges: boolean;
  readonly byteGapUs: number;
  /** The least, and the default. */
  readonly frameGapUs: number;
  /** The display takes a pause this long as the end of a transmission. 0 if it never does. */
  readonly transmissionEndUs: number;
  /** The length of its frames where all are alike; else 0. */
  readonly unitBytes: number;
  /** Absent for a display that shows no text. */
  readonly text?: {
    readonly protocol: TextProtocol;
    /** Whether text carries on from one row into the next. */
    readonly wraps: boolean;
    readonly frameBytes: number;
    /** Whether a whole paint has to be one frame. */
    readonly paintsAtOnce: boolean;
  };
}

/** What most serial displays share: no parity, no answers, and no timing in the manual. */
export const PLAIN_SERIAL = {
  parities: ["none"],
  acknowledges: false,
  byteGapUs: 0,
  frameGapUs: 0,
  transmissionEndUs: 0,
  unitBytes: 0,
} as const;

/** Every size of character module that one HD44780 drives. */
export function moduleSizes(): string[] {
  const sizes = ["20x2"];
  for (let rows = 1; rows <= 4; rows++)
    for (let columns = 8; columns <= 40; columns++)
      if (isModule({ columns, rows, split: false }) && (columns !== 20 || rows !== 2))
        sizes.push(`${columns}x${rows}`);
  return sizes;
}
