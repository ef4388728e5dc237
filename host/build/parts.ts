// The modules whose exports a plan may name, by their paths in the package.
import * as bd202Frames from "../../shared/dialects/bd202";
import * as cd109Input from "../../shared/dialects/cd109";
import * as characters from "../../shared/dialects/characters";
import * as common from "../../shared/dialects/common";
import * as flow from "../../shared/dialects/flow";
import * as horterInput from "../../shared/dialects/horter";
import * as mcrs232aInput from "../../shared/dialects/mcrs232a";
import * as text from "../../shared/dialects/text";
import * as bd202 from "../../shared/displays/bd202/painter";
import * as cd109 from "../../shared/displays/cd109/painter";
import * as cdp from "../../shared/displays/cdp/painter";
import * as horter from "../../shared/displays/horter/painter";
import * as mcrs232a from "../../shared/displays/mcrs232a/painter";
import * as blink from "../../shared/effects/blink";
import * as clock from "../../shared/effects/clock";
import * as layers from "../../shared/effects/layers";
import * as macro from "../../shared/effects/macro";
import * as marks from "../../shared/effects/marks";
import * as marquee from "../../shared/effects/marquee";
import * as textPainter from "../../shared/output/text-painter";
import * as pos from "../../shared/pos-driver";
import * as prices from "../../shared/prices/driver";
import * as fit from "../../shared/screen/fit";
import * as cursor from "../../shared/terminal/cursor";
import * as editing from "../../shared/terminal/editing";

export const PARTS: Record<string, object> = {
  "shared/dialects/bd202": bd202Frames,
  "shared/dialects/cd109": cd109Input,
  "shared/dialects/characters": characters,
  "shared/dialects/common": common,
  "shared/dialects/flow": flow,
  "shared/dialects/horter": horterInput,
  "shared/dialects/mcrs232a": mcrs232aInput,
  "shared/dialects/text": text,
  "shared/displays/bd202/painter": bd202,
  "shared/displays/cd109/painter": cd109,
  "shared/displays/cdp/painter": cdp,
  "shared/displays/horter/painter": horter,
  "shared/displays/mcrs232a/painter": mcrs232a,
  "shared/effects/blink": blink,
  "shared/effects/clock": clock,
  "shared/effects/layers": layers,
  "shared/effects/macro": macro,
  "shared/effects/marks": marks,
  "shared/effects/marquee": marquee,
  "shared/output/text-painter": textPainter,
  "shared/pos-driver": pos,
  "shared/prices/driver": prices,
  "shared/screen/fit": fit,
  "shared/terminal/cursor": cursor,
  "shared/terminal/editing": editing,
};
