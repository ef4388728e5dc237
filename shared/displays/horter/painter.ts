// A paint is one transmission, which the display shows all at once. It starts with a command,
// since one that starts with text clears the display.
import { quotient } from "../../arithmetic";
import { Knowledge } from "../../output/painter";
import type { TextPainter, TextProtocol } from "../../output/text-painter";
import { backlight, clear, cursor, display, endCommands, moveTo, text, type Cursor } from "./encoder";

const enum Prepared {
  Nothing,
  Probed,
  Switched,
}

function settle(painter: TextPainter): number {
  const out = painter.frame;
  let at = 0;
  if (painter.prepared !== Prepared.Switched) {
    const probes =
      painter.plan.probes && painter.prepared === Prepared.Nothing && painter.knowledge === Knowledge.None;
    painter.prepared = probes ? Prepared.Probed : Prepared.Switched;
    // A space is the only transmission of one byte that the manual defines.
    if (probes) return text(out, 0, painter.blank, 0, 1);
    at = display(out, 0, true);
  }
  const light = painter.wantedLight > 0 ? 1 : 0;
  if (painter.shownLight !== light) at = backlight(out, at, light === 1);
  if (painter.shownStyle !== painter.wantedStyle)
    at = cursor(out, at, painter.wantedStyle as number as Cursor);
  painter.shownLight = light;
  painter.shownStyle = painter.wantedStyle;
  painter.settling = false;
  return at;
}

function move(painter: TextPainter, at: number, cell: number): number {
  return moveTo(painter.frame, at, (cell % painter.lineCells) + 1, quotient(cell, painter.lineCells) + 1);
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return (painter.textEnd = text(painter.frame, endCommands(painter.frame, at), painter.target, from, end));
}

function clearAll(painter: TextPainter, at: number): number {
  return clear(painter.frame, at);
}

function close(painter: TextPainter, at: number): number {
  return at > painter.textEnd ? endCommands(painter.frame, at) : at;
}

export const HORTER_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 10,
  settle,
  clear: clearAll,
  close,
  clearCost: 4,
  clearHomes: true,
  keepsCursor: false,
  showsCursor: true,
};
