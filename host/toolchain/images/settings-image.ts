// Writes what shared/bridge/settings.ts and shared/selector/pages.ts read.
import { SETTING_DIGITS, SETTINGS_KIND, SETTINGS_VERSION } from "../../../shared/bridge/settings";
import { Page } from "../../../shared/selector/pages";
import { TICKS_A_SECOND } from "../../../shared/selector/display-content";
import { catalogKey } from "../../config/catalog/index";
import type { Repertoire } from "../../text/characters/repertoire";
import type { Configuration } from "../../config/configuration";
import type { Display } from "../../config/display";
import type { PageSetting } from "../../config/content-schema";
import { canvasOf, follows, pagesOf } from "../../config/contents";
import { fitRow, fitRows } from "../../text/fit";
import { planCore, repertoireOf } from "../plan/core";
import { END_OF_TEXT, imageHeader, RECORD, storedNumber, storedText } from "../../support/image-text";

function centred(cells: Uint8Array, width: number): Uint8Array {
  const fitted = fitRow(cells, width);
  return Buffer.concat([Buffer.alloc((width - fitted.length) >> 1, " "), fitted]);
}

/** A text that is too long for a row goes on in the next, where there is one. */
function wrap(text: string, { columns, rows }: Display): string[] {
  const lines = text.trim().split("\n");
  if (lines.length > 1) return lines.slice(0, 4);
  // A space before a digit may be inside an amount.
  const words = lines[0].split(/ +(?=\D)|(?<=\p{Letter}) +/u);
  const wrapped = [words[0]];
  for (const word of words.slice(1)) {
    if (wrapped.length < rows && `${wrapped.at(-1)} ${word}`.length > columns) wrapped.push(word);
    else wrapped.push(`${wrapped.pop()} ${word}`);
  }
  return wrapped;
}

function writePage(page: PageSetting, display: Display, repertoire: Repertoire): string {
  const write = (kind: Page, bytes: Uint8Array): string =>
    storedNumber(kind, 1) + storedText(bytes) + END_OF_TEXT;
  if (typeof page === "string" || Array.isArray(page)) {
    const canvas = canvasOf(display);
    const rows = (typeof page === "string" ? wrap(page, display) : page).map((row) =>
      repertoire.cellsOf(row),
    );
    const cells = fitRows(
      rows.length > canvas.rows ? rows : rows.map((row) => centred(row, canvas.columns)),
      canvas,
    );
    return write(Page.Still, cells.subarray(0, cells.findLastIndex((cell) => cell !== 0x20) + 1));
  }
  if ("marquee" in page) return write(Page.Marquee, repertoire.cellsOf(page.marquee));
  return "product" in page
    ? write(Page.Product, catalogKey(page.product))
    : write(Page.Clock, new Uint8Array(0));
}

function lightSettings(
  display: Display,
  { settings: { idle, ...settings } }: Configuration,
  hasPages: boolean,
): number[] {
  const light = display.settings.backlight ? display.settings.brightness : 0;
  const idles = settings.pos && follows(display, "pos") && (hasPages || !idle.backlight);
  return [
    light,
    idle.backlight ? light : 0,
    idles ? idle.afterSeconds * TICKS_A_SECOND : 0,
    idle.pageSeconds * TICKS_A_SECOND,
  ];
}

export function settingsImage(
  configuration: Configuration,
  repertoire = repertoireOf(configuration),
): string {
  const { pos, outputs } = planCore(configuration).bridge;
  const lists = configuration.displays.map((display) =>
    pagesOf(display, configuration.settings)
      .map((page) => writePage(page, display, repertoire))
      .join(""),
  );
  const pages = [...new Set(lists)].filter((list) => list !== "").map((list) => list + RECORD);

  const head = (pagesAt: number): string => {
    const offsetOf = (list: string): number =>
      list === "" ? 0 : pagesAt + pages.slice(0, pages.indexOf(list + RECORD)).join("").length;
    const numbers = [
      ...(pos ? [pos.plan.quietUs, pos.plan.holdUs, pos.plan.busyUs, pos.plan.timeoutUs] : []),
      ...outputs.flatMap(({ timing, refreshUs }, index) => [
        ...[timing.byteGapUs, timing.frameGapUs, timing.replyTimeoutUs, refreshUs],
        ...lightSettings(configuration.displays[index], configuration, lists[index] !== ""),
        offsetOf(lists[index]),
      ]),
    ];
    return (
      imageHeader(SETTINGS_KIND, SETTINGS_VERSION) +
      numbers.map((number) => storedNumber(number, SETTING_DIGITS)).join("")
    );
  };
  return head(head(0).length) + pages.join("");
}
