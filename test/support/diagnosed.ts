import { LINK_PORT } from "../../firmware/core";
import { configure } from "../../host/config/load";
import { AdapterSession } from "../../host/devices/adapter/session";
import { SimulatedCore } from "../../host/simulation/simulated-core";
import { manifestOf } from "../../host/toolchain/images/manifest";
import { planDiagnosis } from "../../host/toolchain/plan/diagnosis";
import { addResponder } from "../../shared/bridge/link/responder";
import { createFindings } from "../../shared/detect/findings";
import { createDiagnosis } from "../../shared/diagnosis/diagnosis";
import { createLogResponder } from "../../shared/diagnosis/log-responder";
import { bytes } from "./traffic";

export const SECOND = 1_000_000;

/** The core in Node with its diagnosis, at power-on. The test plays the UART's counters and detection. */
export function diagnosed(settings, { catalog = "", release = undefined } = {}) {
  const configuration = configure({ board: "rp2040", pos: {}, displays: [{ type: "cdp" }], ...settings });
  const wiring = new SimulatedCore(configuration, catalog);
  const { node } = wiring;
  const faults = configuration.ports.map(() => ({ framingErrors: 0, parityErrors: 0, overruns: 0 }));
  const findings = createFindings();
  const diagnosis = createDiagnosis(planDiagnosis(configuration), node.core.bridge, faults, findings);
  node.diagnosis = diagnosis;
  addResponder(node.core.link, createLogResponder(diagnosis));

  const exchange = async (frame) => {
    let answer;
    wiring.onLinkReply = (reply) => (answer = reply);
    node.receive(LINK_PORT, Buffer.from(`${frame}\n`, "latin1"));
    return answer;
  };
  const manifest = { ...manifestOf(configuration), ...(release && { release }) };
  const session = new AdapterSession({ path: "the test", exchange }, manifest);
  const looks = () => wiring.cabledDisplays.map((cabled) => cabled.look(wiring.nowUs));
  const texts = () => looks().map(({ screen }) => screen.join(" ").replace(/ +/g, " ").trim());
  const after = (seconds) => (wiring.run(seconds * SECOND), texts());
  const send = (input, role = "pos") => {
    wiring.send(role, typeof input === "string" ? bytes(input) : input);
    wiring.runUntilQuiet();
    return texts();
  };
  return { configuration, wiring, diagnosis, faults, findings, session, looks, texts, after, send };
}
