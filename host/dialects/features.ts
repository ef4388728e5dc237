// Which actions need state of their own on the board.
import { addField, beginField } from "../../shared/till/actions/adm787";
import { blinkFrame, playFrame, saveFrame } from "../../shared/till/actions/bd202";
import { addFigures, enterClockMode, showNumber } from "../../shared/till/actions/cd109";
import type { Action, Decoder } from "../../shared/till/decoder-state";
import { addLcd, lcdData, lcdOff, lcdShift } from "../../shared/till/actions/mcrs232a";
import { addBlink, blinkByArgument, setBlink } from "../../shared/till/effects/blink";
import {
  addClock,
  setClockBinary,
  setClockText,
  showClock,
  showClockAlone,
} from "../../shared/till/effects/clock";
import { addLayers } from "../../shared/till/effects/layers";
import { addMacro, delimitMacro, runMacro } from "../../shared/till/effects/macro";
import { addMarks, writeMarked } from "../../shared/till/effects/marks";
import {
  addMarquee,
  scrollEndlessly,
  scrollOnce,
  scrollUntilCommand,
} from "../../shared/till/effects/marquee";

type Feature = (decoder: Decoder) => void;

/** What the bridge acts out for the display, in drawing order. */
const EFFECTS: [Feature, Action[]][] = [
  [addMarquee, [scrollOnce, scrollEndlessly, scrollUntilCommand]],
  [addClock, [setClockBinary, setClockText, showClock, showClockAlone, enterClockMode]],
  [addLayers, [saveFrame, playFrame]],
  [addMarks, [writeMarked]],
  [addMacro, [delimitMacro, runMacro]],
  [addBlink, [blinkByArgument, blinkFrame, setBlink, lcdOff]],
];

const MEMORIES: [Feature, Action[]][] = [
  [addLcd, [lcdData, lcdShift]],
  [addField, [beginField]],
  [addFigures, [showNumber]],
];

export function featuresFor(actions: readonly Action[]): Feature[] {
  return [...EFFECTS, ...MEMORIES]
    .filter(([, users]) => users.some((user) => actions.includes(user)))
    .map(([feature]) => feature);
}

export function isEffect(action: Action): boolean {
  return EFFECTS.some(([, users]) => users.includes(action));
}
