// The modules whose exports a plan may name, by their paths in the package.
import * as adm787Input from "../../../shared/till/actions/adm787";
import * as bareDigits from "../../../shared/till/actions/bare-digits";
import * as bd202Frames from "../../../shared/till/actions/bd202";
import * as cd109Input from "../../../shared/till/actions/cd109";
import * as characters from "../../../shared/till/actions/characters";
import * as common from "../../../shared/till/actions/common";
import * as flow from "../../../shared/till/actions/flow";
import * as horterInput from "../../../shared/till/actions/horter";
import * as mcrs232aInput from "../../../shared/till/actions/mcrs232a";
import * as text from "../../../shared/till/actions/text";
import * as utcInput from "../../../shared/till/actions/utc";
import * as vt100Input from "../../../shared/till/actions/vt100";
import * as blink from "../../../shared/till/effects/blink";
import * as clock from "../../../shared/till/effects/clock";
import * as damage from "../../../shared/till/effects/damage";
import * as layers from "../../../shared/till/effects/layers";
import * as macro from "../../../shared/till/effects/macro";
import * as marks from "../../../shared/till/effects/marks";
import * as marquee from "../../../shared/till/effects/marquee";
import * as digitsPainter from "../../../shared/displays/common/digits-painter";
import * as drawnGlyphs from "../../../shared/output/drawn-glyphs";
import * as pageChoice from "../../../shared/output/page-choice";
import * as textPainter from "../../../shared/output/text-painter";
import * as finder from "../../../shared/detect/finder";
import * as tap from "../../../shared/bridge/link/tap";
import * as pos from "../../../shared/till/driver";
import * as prices from "../../../shared/prices/driver";
import * as lampWords from "../../../shared/selector/lamp-words";
import * as rules from "../../../shared/screen/amounts/rules";
import * as fit from "../../../shared/screen/fit";
import * as pad from "../../../shared/screen/pad";
import * as cursor from "../../../shared/till/terminal/cursor";
import * as scrolling from "../../../shared/till/effects/scrolling";
import * as editing from "../../../shared/till/terminal/editing";
import { DISPLAYS } from "../../displays/index";

export const PARTS: Record<string, object> = {
  "shared/till/actions/adm787": adm787Input,
  "shared/till/actions/bare-digits": bareDigits,
  "shared/till/actions/bd202": bd202Frames,
  "shared/till/actions/cd109": cd109Input,
  "shared/till/actions/characters": characters,
  "shared/till/actions/common": common,
  "shared/till/actions/flow": flow,
  "shared/till/actions/horter": horterInput,
  "shared/till/actions/mcrs232a": mcrs232aInput,
  "shared/till/actions/text": text,
  "shared/till/actions/utc": utcInput,
  "shared/till/actions/vt100": vt100Input,
  ...Object.fromEntries(Object.values(DISPLAYS).flatMap(({ parts }) => Object.entries(parts))),
  "shared/till/effects/blink": blink,
  "shared/till/effects/clock": clock,
  "shared/till/effects/damage": damage,
  "shared/till/effects/layers": layers,
  "shared/till/effects/macro": macro,
  "shared/till/effects/marks": marks,
  "shared/till/effects/marquee": marquee,
  "shared/till/effects/scrolling": scrolling,
  "shared/displays/common/digits-painter": digitsPainter,
  "shared/output/drawn-glyphs": drawnGlyphs,
  "shared/output/page-choice": pageChoice,
  "shared/output/text-painter": textPainter,
  "shared/detect/finder": finder,
  "shared/bridge/link/tap": tap,
  "shared/till/driver": pos,
  "shared/prices/driver": prices,
  "shared/screen/amounts/rules": rules,
  "shared/screen/fit": fit,
  "shared/screen/pad": pad,
  "shared/selector/lamp-words": lampWords,
  "shared/till/terminal/cursor": cursor,
  "shared/till/terminal/editing": editing,
};
