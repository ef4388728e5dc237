// How a compiled image gets from the firmware's text into the board's memory.
import type { Board } from "../../../boards/board";
import { Kind } from "../../../firmware/slots";
import { compileToThumb, type ThumbImage } from "../thumb/compile";
import { COMMENT_DIGITS, ODDS_BYTES } from "../thumb/pack";

const PIECE_BYTES = 512;
/** What the loader and the JavaScript around a compiled core take, with a margin. */
const SCRIPT_VARIABLES = 460;
/** For a piece of the image as it is loaded, and later for a console line of `push`. */
const WORKING_VARIABLES = 140;
const COMMENT_START = "/*";

export const enum Destination {
  /** It may be pasted or run from RAM, so the image is in strings. */
  File,
  /** It lies in flash, so the image is unpacked straight from a comment at its start. */
  Slot,
}

export interface LoadedImage {
  /** Has to be the start of the firmware. */
  comment: string;
  /** Source lines, after which the image can be called. */
  lines: string[];
  constants: Record<string, string>;
  /** Where the image's objects end. */
  end: number;
  /** How many the firmware needs at its peak. */
  variables: number;
}

export function base64(bytes: Uint8Array): string {
  return `"${Buffer.from(bytes).toString("base64")}"`;
}

function inPieces({ packed, packedAt }: ThumbImage): string[] {
  const calls: string[] = [];
  for (let at = 0; at < packed.length; at += PIECE_BYTES)
    calls.push(`loadPiece(${packedAt + at}, "${packed.slice(at, at + PIECE_BYTES)}");`);
  return [...calls, `unpackImage(imageAddress() + ${packedAt});`];
}

/** `source` is what the Thumb compiler takes. */
export function loadImage(source: string, { espruino }: Board, destination: Destination): LoadedImage {
  const { isStm32, variableBytes } = espruino!;
  const inSlot = destination === Destination.Slot;
  const image = inSlot ? compileToThumb(source, COMMENT_DIGITS) : compileToThumb(source);
  const size = inSlot ? image.end : image.size;
  const fromComment = `unpackImage(E.getAddressOf(pbImage(${Kind.Firmware}), true) + ${COMMENT_START.length});`;
  const offsets = Object.entries(image.entries).map(([name, offset]) => [`ENTRIES.${name}`, String(offset)]);
  return {
    comment: inSlot ? `${COMMENT_START}${image.packed}*/\n` : "",
    lines: [
      'import { imageAddress, loadPiece } from "./firmware/espruino/compiled-image";',
      `import { unpackImage } from "./firmware/espruino/${isStm32 ? "stm32-unpack" : "unpack"}";`,
      `loadPiece(0, atob(${base64(image.head)}));`,
      ...(inSlot ? [fromComment] : inPieces(image)),
    ],
    constants: {
      IMAGE_BYTES: String(size),
      UNPACKED_BYTES: String(image.end),
      ODDS_BYTES: String(ODDS_BYTES),
      ...Object.fromEntries(offsets),
    },
    end: image.end,
    variables:
      Math.ceil((size + (isStm32 ? 0 : ODDS_BYTES)) / variableBytes) + SCRIPT_VARIABLES + WORKING_VARIABLES,
  };
}
