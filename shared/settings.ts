// Reads the settings image, which holds what `push` can change: timings, light and idle pages.
import { Ascii } from "./ascii";
import type { Bridge } from "./bridge";
import type { Channel } from "./output/channel";
import type { PosPlan } from "./pos-line";
import type { View } from "./stage/view";
import { attachImage, readNumber, type Image } from "./store/image";
import type { Store } from "./store/store";

export const SETTINGS_KIND = Ascii.S;
export const SETTINGS_VERSION = 1;
/** Every number in it has this many digits. */
export const SETTING_DIGITS = 5;

function readSetting(image: Image): number {
  return readNumber(image, SETTING_DIGITS);
}

function readPos(image: Image, plan: { -readonly [Key in keyof PosPlan]: PosPlan[Key] }): void {
  plan.quietUs = readSetting(image);
  plan.holdUs = readSetting(image);
  plan.busyUs = readSetting(image);
  plan.timeoutUs = readSetting(image);
}

function readDisplay(image: Image, channel: Channel, view: View): void {
  const timing = channel.pacer.timing;
  timing.byteGapUs = readSetting(image);
  timing.frameGapUs = readSetting(image);
  timing.replyTimeoutUs = readSetting(image);
  channel.plan.refreshUs = readSetting(image);
  view.light = readSetting(image);
  view.idleLight = readSetting(image);
  view.idleTicks = readSetting(image);
  view.pageTicks = readSetting(image);
  view.firstPage = readSetting(image);
}

/** Without an image that it can read, the bridge keeps what it was built with. */
export function applySettings(bridge: Bridge, store: Store | undefined, size: number): void {
  const image = bridge.stage.settings;
  attachImage(image, store, size, SETTINGS_KIND, SETTINGS_VERSION);
  if (image.size > 0 && bridge.pos !== undefined) readPos(image, bridge.pos.plan);
  for (let i = 0; i < bridge.channels.length; i++) {
    if (image.size > 0) readDisplay(image, bridge.channels[i], bridge.stage.views[i]);
    else bridge.stage.views[i].firstPage = 0;
  }
}
