// A typed line as a whole new screen, drawn as the till's dialect would draw it.
import { posSize } from "../config/configuration";
import type { PosSettings } from "../config/schema";
import { REDRAWS } from "../dialects/redraws";
import { PolebridgeError } from "../support/errors";

const ROW_SEPARATOR = "|";

/** Gives the screen as raw bytes would be typed. Blank rows and spaces wipe out the screen before. */
export function typedScreen(text: string, pos: PosSettings): string {
  const { columns, rows } = posSize(pos);
  // With `strictWrap`, writing the last cell of a row moves the cursor on, and can scroll.
  const width = pos.strictWrap ? columns - 1 : columns;
  const typed = text.normalize().split(ROW_SEPARATOR);
  if (typed.length > rows || typed.some((row) => row.length > width))
    throw new PolebridgeError(
      "BAD_DATA",
      `The till's screen has ${rows} ${rows === 1 ? "row" : "rows"} of ${width} characters. Shorten the text, start a new row with ${ROW_SEPARATOR}, or choose "Raw bytes".`,
    );
  const screen = Array.from({ length: rows }, (_, row) => typed[row] ?? "");
  return REDRAWS[pos.dialect](
    screen.map((row) => row.padEnd(width)),
    columns,
  );
}
