// The host's end of the link: numbers its requests, and repeats one until it is answered.
import {
  encodeFrame,
  FRAME_BYTES,
  HEADER_BYTES,
  FRAME_TEXT_BYTES,
  LINK_VERSION,
  numberAt,
  putNumber,
  readFrame,
  Status,
  type Request,
} from "../../../shared/bridge/link/codec";
import { PolebridgeError } from "../../support/errors";
import type { Device } from "./device";

const ATTEMPTS = 4;
const ANSWER_LIMIT_MS = 1000;

export function numberBytes(value: number): number[] {
  const bytes = new Uint8Array(4);
  putNumber(bytes, 0, value);
  return [...bytes];
}

function decode(frameText: string): Uint8Array | undefined {
  const reader = { frame: new Uint8Array(FRAME_BYTES), digits: 0 };
  const length = [...Buffer.from(frameText, "latin1")]
    .map((character) => readFrame(reader, character))
    .at(-1)!;
  return length > 0 ? reader.frame.slice(0, length) : undefined;
}

export class LinkClient {
  /** Random, so that a first request is not taken for a retry of another program's last. */
  private sequence = Math.floor(256 * Math.random());

  constructor(private readonly device: Pick<Device, "path" | "exchange">) {}

  /** Returns the answer's payload. */
  async request(request: Request, payload: Iterable<number> = []): Promise<Uint8Array> {
    const { path } = this.device;
    const frameText = this.encode([
      LINK_VERSION,
      (this.sequence = (this.sequence + 1) % 256),
      request,
      ...payload,
    ]);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const answer = decode((await this.device.exchange(frameText, ANSWER_LIMIT_MS)) ?? "\n");
      if (!answer || answer[1] !== this.sequence || answer[2] === Status.Garbled) continue;
      if (answer[2] === Status.Done) return answer.subarray(HEADER_BYTES);
      const cause =
        answer[2] === Status.UnknownVersion
          ? `speaks version ${answer[0]} of the link, not ${LINK_VERSION}`
          : "does not know this request";
      throw new PolebridgeError("REFUSED", `The adapter on ${path} ${cause}. Flash it with this release.`);
    }
    throw new PolebridgeError(
      "NO_ANSWER",
      `The board on ${path} answers, but no adapter is running on it. Use \`polebridge flash\`.`,
    );
  }

  async numbers(request: Request, payload: number[] = []): Promise<number[]> {
    const answer = await this.request(request, payload);
    return Array.from({ length: answer.length >> 2 }, (_, index) => numberAt(answer, 4 * index));
  }

  /** Nothing from an adapter that does not know the request, as one that an earlier release flashed. */
  async numbersIfKnown(request: Request, payload: number[] = []): Promise<number[] | undefined> {
    try {
      return await this.numbers(request, payload);
    } catch (error) {
      if (error instanceof PolebridgeError && error.code === "REFUSED") return undefined;
      throw error;
    }
  }

  private encode(contents: number[]): string {
    const frame = new Uint8Array(FRAME_BYTES);
    const frameText = Buffer.alloc(FRAME_TEXT_BYTES);
    frame.set(contents);
    return frameText.toString("latin1", 0, encodeFrame(frameText, frame, contents.length) - 1);
  }
}
