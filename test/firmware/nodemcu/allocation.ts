// The core in Lua without a platform, fed screens with the collector stopped.
import { asScript, compileLua } from "../../../host/toolchain/nodemcu/compile";
import { SourceWriter } from "../../../host/toolchain/bundling/source-writer";
import { configure } from "../../../host/config/load";
import { planCore } from "../../../host/toolchain/plan/core";
import { saleScreen, tillBytes } from "../../support/tills";

const SCREENS = 50;

const CORE = `
  import { advance, createCore, finishJob, receive } from "./firmware/core";
  import { tableOf } from "./firmware/nodemcu/buffer";
  import { afterUs } from "./shared/base/arithmetic";
  import { setByte } from "./shared/base/bytes/index";
  let nowUs = 0;
  function receiveByte(byte) {
    setByte(core.inbox, 0, byte);
    receive(core, 0, 1, nowUs);
  }
  function runFor(leftUs) {
    let sent = 0;
    while (leftUs > 0) {
      const waitUs = advance(core, nowUs, nowUs);
      if (waitUs < 0) {
        sent += core.job.count;
        finishJob(core, nowUs, true);
      } else {
        nowUs = afterUs(nowUs, waitUs);
        leftUs -= waitUs;
      }
    }
    return sent;
  }
  function start() { _G.receiveByte = receiveByte; _G.runFor = runFor; }`;

/** The first turn through the screens lets Lua's stack grow, and counts instructions by the hundred. */
const DRIVER = `
  local screens = {}
  sent, instructions = 0, 0
  function addScreen(text) screens[#screens + 1] = text end
  function get(name) return _G[name] end
  local function play(updates)
    for update = 1, updates do
      local text = screens[update % #screens + 1]
      for at = 1, #text do receiveByte(text:byte(at)) end
      sent = sent + runFor(500000)
    end
  end
  function measure(updates)
    collectgarbage("stop")
    debug.sethook(function() instructions = instructions + 100 end, "", 100)
    play(#screens)
    debug.sethook()
    sent = 0
    local before = collectgarbage("count")
    play(updates)
    return (collectgarbage("count") - before) * 1024
  end`;

export async function measureAllocation(chip, interpreter, dialect, display, updates) {
  const writer = new SourceWriter((table) => `tableOf(Uint8Array.of(${table}))`);
  const plan = writer.write(
    planCore(configure({ board: `nodemcu-${chip}`, pos: { dialect }, displays: [display] })),
  );
  const program = await compileLua([CORE, ...writer.preamble, `const core = createCore(${plan});`], chip);
  const machine = interpreter(
    `bit = { bxor = host }\ndo\n${asScript(program)}end\n${DRIVER}`,
    (a, b) => a ^ b,
  );
  for (let n = 0; n < SCREENS; n++)
    machine.call("addScreen", tillBytes(dialect, saleScreen(n)).toString("latin1"));
  const result = {
    allocatedBytes: machine.call("measure", updates),
    sentBytes: machine.call("get", "sent"),
    instructionsAnUpdate: machine.call("get", "instructions") / SCREENS,
  };
  machine.close();
  return result;
}
