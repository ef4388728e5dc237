// Files and link frames of a release, with what they meant to it. They are never made again.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LINK_PORT } from "../../firmware/core";
import { loadConfiguration } from "../../host/config/load";
import { parseTraffic } from "../../host/capture/traffic";
import { bridge } from "../support/bridge";
import { ROOT } from "../support/cli";

const FOLDER = `${ROOT}test/fixtures/stored/`;
const read = (name) => readFileSync(FOLDER + name, "utf8");

test.each(Object.entries(JSON.parse(read("configurations-1/meanings.json"))))(
  "the configuration %s of version 1 keeps its settings and its pins",
  (name, meaning) => {
    const configuration = loadConfiguration(`${FOLDER}configurations-1/${name}`);
    expect({
      settings: configuration.settings,
      ports: configuration.ports.map(({ role, name, tx, rx, baud }) => [role, name, tx, rx, baud].join(" ")),
      bus: configuration.bus,
    }).toMatchObject(meaning);
  },
);

test("a traffic file of version 1 gives the screens that it names", () => {
  const { steps } = parseTraffic(read("traffic-1.json"), "traffic-1.json");
  const { show } = bridge();
  expect(steps.map(({ bytes }) => show(bytes).screen)).toEqual(
    JSON.parse(read("traffic-1.json")).steps.map(({ screen }) => screen),
  );
});

test("requests of link version 1 get the answers that they got", () => {
  const exchanges = JSON.parse(read("link-1.json"));
  const { wiring } = bridge();
  const answers = [];
  wiring.onLinkReply = (answer) => answers.push(answer);
  for (const { request } of exchanges) {
    wiring.node.receive(LINK_PORT, Buffer.from(request));
    wiring.runUntilQuiet();
  }
  expect(answers).toEqual(exchanges.map(({ answer }) => answer));
});
