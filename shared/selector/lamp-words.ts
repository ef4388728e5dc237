// A till that drives a display of digits gives a number and lamps. This words them for a small display of text.
import { Ascii } from "../base/ascii";
import { boundedProduct, smaller } from "../base/bounds";
import { copyBytes, fillBytes, findInRange, type Bytes } from "../base/bytes/index";
import { figureLength, putFigure } from "../screen/figure";
import type { KnownAmount } from "../screen/known-amount";
import { CURRENCY_CELLS, hasCurrencyWord, Label, Thanks, THANKS_WORD, WORD_CELLS } from "../screen/lamps";
import type { Screen } from "../screen/screen";

/** One letter would not tell "Price" from "Paid". */
const FEWEST_LABEL_CELLS = 2;

/** `screen` is blank. Where the label has no room beside the amount, it takes the row of the thanks. */
export function drawLampWords(screen: Screen, amount: KnownAmount, words: Bytes): void {
  const cells = screen.cells;
  const width = screen.columns;
  const room = width - figureLength(amount.value, amount.decimals, 0) - 1;
  if (room < -1) return fillBytes(cells, 0, width, Ascii.Minus);
  const labelAt = amount.label === Label.None ? 0 : boundedProduct(amount.label - 1, WORD_CELLS);
  const labelCells =
    amount.label === Label.None ? 0 : findInRange(words, labelAt, labelAt + width, 0, Ascii.Space) - labelAt;
  const isParted = labelCells > 0 && labelCells > room && screen.rows > 1;
  const rowAt = isParted ? width : 0;
  const shownCells = isParted ? labelCells : smaller(labelCells, room);
  if (shownCells >= FEWEST_LABEL_CELLS) copyBytes(cells, 0, words, labelAt, shownCells);
  if (
    hasCurrencyWord(amount.currency) &&
    (isParted || labelCells === 0 ? 0 : labelCells + 1) + CURRENCY_CELLS <= room
  )
    copyBytes(
      cells,
      rowAt + room - CURRENCY_CELLS,
      words,
      boundedProduct(THANKS_WORD + amount.currency, WORD_CELLS),
      CURRENCY_CELLS,
    );
  putFigure(cells, rowAt + width, amount.value, amount.decimals, Ascii.Point, 0);
  if (amount.thanks !== Thanks.Off && screen.rows > 1 && !isParted)
    copyBytes(cells, width, words, THANKS_WORD * WORD_CELLS, smaller(width, WORD_CELLS));
}
