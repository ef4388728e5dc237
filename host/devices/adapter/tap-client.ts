// Fetches the till's bytes from a running adapter.
import { MOST_PAYLOAD_BYTES, Request } from "../../../shared/bridge/link/codec";
import { TAP_ESCAPE, TapMark } from "../../../shared/bridge/link/tap";
import type { Configuration } from "../../config/configuration";
import type { PosSettings } from "../../config/schema";
import { PolebridgeError } from "../../support/errors";
import { numberBytes, type LinkClient } from "./link-client";
import { fixedPos } from "../../config/auto";

/** Bytes of the till that came without a silence between them. */
export interface TapPiece {
  after?: "silence" | "loss";
  bytes: number[];
}

export interface TapBatch {
  pieces: TapPiece[];
  /** The adapter has more than one answer could carry. */
  hasMore: boolean;
}

export class TapClient {
  /** An answer can end between an escape and its mark. */
  private isEscaped = false;

  private constructor(
    private readonly client: LinkClient,
    private readonly path: string,
    /** The till's port, as the adapter has it. */
    readonly pos: PosSettings,
    readonly mostFetchesToEmpty: number,
  ) {}

  /** From now on the adapter keeps what the till sends, and marks each silence of `gapMs`. */
  static async start(
    client: LinkClient,
    path: string,
    { settings, board }: Configuration,
    gapMs: number,
  ): Promise<TapClient> {
    const refuse = (cause: string): PolebridgeError =>
      new PolebridgeError("REFUSED", `The adapter on ${path} ${cause}`);
    if (!settings.pos) throw refuse("has no till. Add `pos` to its configuration and flash it.");
    if (!board.tapBytes)
      throw refuse(
        "cannot pass the till's bytes on: only an RP2040 can. Use a USB serial cable, without --adapter.",
      );
    await client.request(Request.Tap, numberBytes(gapMs));
    return new TapClient(
      client,
      path,
      fixedPos(settings.pos),
      Math.ceil(board.tapBytes / MOST_PAYLOAD_BYTES),
    );
  }

  async fetch(): Promise<TapBatch> {
    const answer = await this.client.request(Request.Tap).catch((error) => {
      if (error.code !== "REFUSED") throw error;
      throw new PolebridgeError("NO_ANSWER", `The adapter on ${this.path} has restarted. Check its power.`);
    });
    return { pieces: this.decode(answer), hasMore: answer.length === MOST_PAYLOAD_BYTES };
  }

  private decode(answer: Uint8Array): TapPiece[] {
    const pieces: TapPiece[] = [{ bytes: [] }];
    for (const byte of answer) {
      const { bytes } = pieces.at(-1)!;
      if (!this.isEscaped && byte !== TAP_ESCAPE) bytes.push(byte);
      else if (this.isEscaped && byte === TapMark.Escape) bytes.push(TAP_ESCAPE);
      else if (this.isEscaped) pieces.push({ after: byte === TapMark.Loss ? "loss" : "silence", bytes: [] });
      this.isEscaped = !this.isEscaped && byte === TAP_ESCAPE;
    }
    return pieces;
  }
}
