import type { TextProtocol } from "../../output/text-painter";

/** What a display's manual says about it. Only the host reads these; a board gets a plan. */
export interface DisplayFacts {
  readonly title: string;
  /** As columns x rows. The first is the default. */
  readonly sizes: readonly string[];
  /** The first is the factory setting. */
  readonly bauds: readonly number[];
  readonly hasParity: boolean;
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
