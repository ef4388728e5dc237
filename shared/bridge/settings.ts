// Reads the settings image, which holds what `push` can change: timings, light and idle pages.
import { Ascii } from "../base/ascii";
import type { Bridge } from "./bridge";
import type { DisplayOutput } from "../output/display-output";
import type { PosPlan } from "../till/pos-port";
import type { DisplayContent } from "../selector/display-content";
import { attachImage, readNumber, type StoredImage } from "../base/store/image";
import type { Store } from "../base/store/store";

export const SETTINGS_KIND = Ascii.S;
export const SETTINGS_VERSION = 1;
/** Every number in it has this many digits. */
export const SETTING_DIGITS = 5;

function readSetting(image: StoredImage): number {
  return readNumber(image, SETTING_DIGITS);
}

function readPos(image: StoredImage, plan: { -readonly [Key in keyof PosPlan]: PosPlan[Key] }): void {
  plan.quietUs = readSetting(image);
  plan.holdUs = readSetting(image);
  plan.busyUs = readSetting(image);
  plan.timeoutUs = readSetting(image);
}

function readDisplay(image: StoredImage, output: DisplayOutput, content: DisplayContent): void {
  const timing = output.pacer.timing;
  timing.byteGapUs = readSetting(image);
  timing.frameGapUs = readSetting(image);
  timing.replyTimeoutUs = readSetting(image);
  output.plan.refreshUs = readSetting(image);
  content.light = readSetting(image);
  content.idleLight = readSetting(image);
  content.idleTicks = readSetting(image);
  content.pageTicks = readSetting(image);
  content.firstPage = readSetting(image);
}

/** Without an image that it can read, the bridge keeps what it was built with. */
export function applySettings(bridge: Bridge, store: Store | undefined, size: number): void {
  const image = bridge.selector.settings;
  attachImage(image, store, size, SETTINGS_KIND, SETTINGS_VERSION);
  if (image.size > 0 && bridge.pos !== undefined) readPos(image, bridge.pos.plan);
  for (let i = 0; i < bridge.outputs.length; i++) {
    if (image.size > 0) readDisplay(image, bridge.outputs[i], bridge.selector.contents[i]);
    else bridge.selector.contents[i].firstPage = 0;
  }
}
